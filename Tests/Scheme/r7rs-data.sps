;;; Where R7RS adds to the data procedures of R6RS, or differs from them.
(import (scheme base) (scheme char) (only (rnrs) implementation-restriction-violation?) (testing))

(define (after object change!) (change! object) object)

(define ring (let ([items (list 1 2)]) (set-cdr! (cdr items) items) items))

(check (list (make-list 2 'a) (list-copy '(1 . 2)) (list-copy 3)) '((a a) (1 . 2) 3))
(check (after (list 1 2) (lambda (items) (list-set! items 1 'b))) '(1 b))
(check (list (member 2.0 '(1 2) =) (member "a" '("a")) (assoc 2.0 '((2 . b)) =) (assoc 1 '())) '((2) ("a") (2 . b) #f))
(check (list (map + '(1 2 3) ring) (map + '(1 2) '(1) ring)) '((2 4 4) (3)))
(check (let ([sum 0]) (for-each (lambda (a b) (set! sum (+ sum (* a b)))) ring '(1 1 1)) sum) 4)
(check-raises (map + ring ring) error-object?)
(check-raises (list-copy ring) error-object?)

(check (list (vector->list #(1 2 3) 1) (vector-copy #(1 2 3) 1 2) (vector-append #(1) #() #(2))) '((2 3) #(2) #(1 2)))
(check (after (vector 1 2 3 4) (lambda (v) (vector-copy! v 1 v 0 3))) #(1 1 2 3))
(check (after (vector 1 2 3) (lambda (v) (vector-fill! v 0 1 2))) #(1 0 3))
(check (list (vector-map + #(1 2) #(3)) (string->vector "abc" 1) (vector->string #(#\a #\b) 0 1))
       '(#(4) #(#\b #\c) "a"))
(check-raises (vector-copy! (vector 1) 0 #(1 2)) error-object?)
(check-raises (vector-copy #(1) 2) error-object?)

(check (list (string-copy "abc" 1) (string->list "abc" 1 2) (string-map char-upcase "ab")) '("bc" (#\b) "AB"))
(check (after (string-copy "abcd") (lambda (s) (string-copy! s 0 s 2) (string-fill! s #\- 3))) "cdc-")
(check (let ([calls 0])
         (string-for-each (lambda (a b) (set! calls (+ calls 1))) "ab" "xyz")
         (vector-for-each (lambda (a b) (set! calls (+ calls 10))) #(1 2) #(3))
         calls)
       12)
(check (list (digit-value #\7) (digit-value #\x96B) (digit-value #\xBD) (char-numeric? #\xBD)) '(7 5 #f #f))
(check-raises (string-map char->integer "a") error-object?)
(check-raises (string-set! (symbol->string 'a) 0 #\b) error-object?)

(check (list (bytevector-append (bytevector 1) #u8(2)) (bytevector-copy #u8(1 2 3) 1 2)) '(#u8(1 2) #u8(2)))
(check (after (bytevector 1 2 3) (lambda (b) (bytevector-copy! b 1 #u8(7 8 9) 1))) #u8(1 8 9))
(check (list (utf8->string #u8(97 98 99) 1 2) (string->utf8 "ab" 1)) '("b" #u8(98)))

(for-each (lambda (make) (check-raises (make (expt 2 50)) implementation-restriction-violation?))
          (list make-list make-vector make-string make-bytevector))

(finish)
