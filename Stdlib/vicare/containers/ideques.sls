#!r6rs
;;; The interface of a deque, as a record type to derive from. See docs/libraries/containers.md.
(library (vicare containers ideques)
  (export <ideque> ideque? ideque-empty? ideque-front ideque-rear ideque-push-front! ideque-push-rear!
          ideque-pop-front! ideque-pop-rear!)
  (import (rnrs) (sickle internal arguments))

  (define-record-type (<ideque> make-ideque ideque?)
    (nongenerative vicare:ideque)
    (fields empty? front rear push-front! push-rear! pop-front! pop-rear!)
    (protocol
      (lambda (new)
        (lambda (empty? front rear push-front! push-rear! pop-front! pop-rear!)
          (for-each (lambda (method) (check-argument 'make-ideque procedure? method "a procedure"))
                    (list empty? front rear push-front! push-rear! pop-front! pop-rear!))
          (new empty? front rear push-front! push-rear! pop-front! pop-rear!)))))

  (define-syntax define-method
    (syntax-rules ()
      [(_ (name argument ...) field)
       (define (name ideque argument ...)
         ((field (check-argument 'name ideque? ideque "an ideque")) ideque argument ...))]))

  (define-method (ideque-empty?) <ideque>-empty?)
  (define-method (ideque-front) <ideque>-front)
  (define-method (ideque-rear) <ideque>-rear)
  (define-method (ideque-push-front! object) <ideque>-push-front!)
  (define-method (ideque-push-rear! object) <ideque>-push-rear!)
  (define-method (ideque-pop-front!) <ideque>-pop-front!)
  (define-method (ideque-pop-rear!) <ideque>-pop-rear!))
