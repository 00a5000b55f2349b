#!r6rs
;;; SRFI 35: conditions.
;;; Peer: Guile
(import (except (rnrs) condition define-condition-type condition? &condition &message message-condition?
                condition-message &serious serious-condition? &error error?)
        (srfi :35) (testing) (violations))

(define-condition-type &parcel &condition parcel? (weight parcel-weight))
(define-condition-type &late &parcel late? (days late-days))
(define-condition-type &wet &parcel wet? (litres wet-litres))
(define &lost (make-condition-type 'lost &error '(place)))
(define late (make-condition &late 'days 3 'weight 10))
(define both (make-compound-condition late (make-condition &wet 'weight 20 'litres 1)))

(check (map condition-type? (list &lost &error &message &serious &condition late)) '(#t #t #t #t #t #f))
(check (list (condition? late) (condition? 5) (parcel? late) (late? late) (wet? late) (wet? both)) '(#t #f #t #t #f #t))
(check (list (parcel-weight both) (late-days both) (wet-litres both) (condition-ref both 'weight)) '(10 3 1 10))
(check (map (lambda (type) (and (condition-has-type? both type) #t)) (list &parcel &wet &error)) '(#t #t #f))
(check (let ([wet (extract-condition both &wet)]) (list (parcel-weight wet) (late? wet))) '(20 #f))
(check (let ([c (condition (&lost (place 'attic)) (&message (message "gone")))])
         (list (error? c) (serious-condition? c) (message-condition? c) (condition-message c) (condition-ref c 'place)))
       '(#t #t #t "gone" attic))

;;; Sickle only
(check (late? (extract-condition both &parcel)) #f)
(check (parcel-weight (extract-condition (condition (&late (weight 7) (days 1)) (&wet (litres 2))) &wet)) 7)
(check (guard (c [(condition-has-type? c &assertion) (condition-ref c 'irritants)]) (assertion-violation 'f "no" 1))
       '(1))
(check (i/o-error-filename (make-condition &i/o-filename 'filename "a")) "a")
(check (eq? &error (record-type-descriptor &error)) #t)
(check-rejects (make-condition &late 'days 3) 'weight)
(check-rejects (make-condition &parcel 'weight 1 'colour 2) 'colour)
(check-rejects (make-condition-type 'heavy &parcel '(weight)) 'weight)
(check-rejects (condition-ref late 'litres) 'litres)
(check-rejects (extract-condition late &wet) late)
(check-rejects (wet-litres late) late)
(check-rejects (condition-has-type? late 5) 5)
(check-rejects (make-compound-condition late 5) 5)
(finish)
