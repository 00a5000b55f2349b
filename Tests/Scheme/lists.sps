#!r6rs
(import (rnrs) (rnrs mutable-pairs) (testing))

(define (blames who)
  (lambda (c) (and (assertion-violation? c) (eq? (condition-who c) who))))

(define (ring . items)
  (let ([copy (append items '())])
    (set-cdr! (list-tail copy (- (length copy) 1)) copy)
    copy))

(define (count-up n)
  (do ([i n (- i 1)] [items '() (cons i items)]) ((= i 0) items)))

;;; Equivalence, booleans and symbols
(check (map eqv? (list 1 1 0.0 (expt 7 40) 2/3 (string #\a)) (list 1 1.0 -0.0 (expt 49 20) (/ 4 6) (string #\a)))
       '(#t #f #f #t #t #f))
(check (equal? (list "a" (vector 1.5 (make-bytevector 1 7))) '("a" #(1.5 #vu8(7)))) #t)
(check (list (equal? '(1 2) '(1 2 3)) (equal? '#(1) '#(1 2)) (equal? '(1 . 2) '#(1 2))) '(#f #f #f))
(check (list (equal? (ring 1 2) (ring 1 2 1 2)) (equal? (ring 1 2) (ring 1 2 1))) '(#t #f))
(check (list (boolean? #f) (boolean? '()) (boolean=? #t #t #t) (boolean=? #f #f #t)) '(#t #f #t #f))
(check-raises (boolean=? #t 1) assertion-violation?)
(check (list (symbol? 'a) (symbol=? 'a 'a 'b) (symbol->string 'ab) (string->symbol "c")) '(#t #f "ab" c))
(check-raises (symbol=? 'a 'b "c") assertion-violation?)

;;; Structure
(check (map list? (list '() '(1) '(1 . 2) (ring 1))) '(#t #t #f #f))
(check (list (length '(a b)) (reverse '(1 2 3)) (list-tail '(1 2 . 3) 2) (list-ref '(a b) 1)) '(2 (3 2 1) 3 b))
(check (list (append) (append 1) (append '(1) 2) (append '(1) '() '(2)) (append '(1) '(2) '(3) 4))
       '(() 1 (1 . 2) (1 2) (1 2 3 . 4)))
(check (list (cons* 1) (cons* 1 2) (cons* 1 2 '(3)) (cons* 1 2 3 4)) '(1 (1 . 2) (1 2 3) (1 2 3 . 4)))
(check-raises (list-ref '(a) 1) (blames 'list-ref))
(check-raises (list-tail '(a) -1) assertion-violation?)

(define tree '((((0 . 1) 2 . 3) (4 . 5) 6 . 7) ((8 . 9) 10 . 11) (12 . 13) 14 . 15))
(check (map (lambda (part) (part tree))
            (list caaaar cdaaar cadaar cddaar caadar cdadar caddar cdddar
                  caaadr cdaadr cadadr cddadr caaddr cdaddr cadddr cddddr))
       (cons 0 (count-up 15)))
(check (map (lambda (part) (car (part tree))) (list caaar cdaar cadar cddar caadr cdadr caddr cdddr))
       '(0 2 4 6 8 10 12 14))
(check (map (lambda (part) (caar (part tree))) (list caar cdar cadr cddr)) '(0 4 8 12))
(check-raises (caddr '(1 2)) (blames 'caddr))
(check-raises (cdar '(1)) (blames 'cdar))

;;; Searches
(check (list (memq 'b '(a b)) (memv 1.5 '(1 1.5)) (member "b" '("a" "b")) (memp even? '(1 2 3)) (memq 'z '(a)))
       '((b) (1.5) ("b") (2 3) #f))
(check (list (assq 'b '((a) (b))) (assv 1/2 '((1/2 . h))) (assoc '(k) '(((k) . 1))) (assp odd? '((2) (3))))
       '((b) (1/2 . h) ((k) . 1) (3)))
(check (list (find even? '(1 2 . 3)) (find even? '(1)) (memq 'a '(a . b))) '(2 #f (a . b)))
(check-raises (assq 'a '(1)) (blames 'assq))
(check-raises (assp odd? '(1)) (blames 'assp))
(check (list (exists odd? '()) (exists - '(1 2)) (exists > '(1 5) '(2 3)) (exists = '(1) '(1) '(2))) '(#f -1 #t #f))
(check (list (for-all odd? '()) (for-all - '(1 2)) (for-all > '(1 5) '(2 3)) (for-all + '(1 2) '(1 2) '(1 2)))
       '(#t -2 #f 6))

;;; Traversals
(check (list (remq 'a '(a b a)) (remv 1.5 '(1.5 2)) (remove "a" '("a" "b")) (remp odd? '(1 2)) (filter odd? '(1 2 3)))
       '((b) (2) ("b") (2) (1 3)))
(check-values (partition odd? '(1 2 3 4)) '(1 3) '(2 4))
(check (list (map - '(1 2)) (map + '(1 2) '(3 4)) (map list '(1 2) '(3 4) '(5 6))) '((-1 -2) (4 6) ((1 3 5) (2 4 6))))
(check (let* ([seen '()] [note (lambda items (set! seen (cons items seen)))])
         (for-each note '())
         (for-each note '(1 2))
         (for-each note '(3 4) '(a b))
         (for-each note '(5 6) '(c d) '(e f))
         (reverse seen))
       '((1) (2) (3 a) (4 b) (5 c e) (6 d f)))
(check (list (fold-left list 0 '(1 2)) (fold-left list 0 '(1 2) '(a b)) (fold-left list 0 '(1 2) '(a b) '(c d)))
       '(((0 1) 2) ((0 1 a) 2 b) ((0 1 a c) 2 b d)))
(check (list (fold-right list 0 '(1 2)) (fold-right list 0 '(1 2) '(a b)) (fold-right list 0 '(1 2) '(a b) '(c d)))
       '((1 (2 0)) (1 a (2 b 0)) (1 a c (2 b d 0))))
(check (fold-right + 0 (filter odd? (map - (count-up 200000)))) -10000000000)
(check-raises (map + '(1) '(1 2)) (blames 'map))
(check-raises (for-each + '(1) '(1) '()) (blames 'for-each))
(check-raises (fold-left + 0 '(1) '()) (blames 'fold-left))
(check-raises (map 'f '(1)) assertion-violation?)

;; Re-entry leaves an earlier result alone.
(check (let* ([again #f]
              [results '()]
              [result (map (lambda (x) (if (= x 2) (call/cc (lambda (k) (set! again k) x)) x)) '(1 2 3))])
         (set! results (cons result results))
         (if (null? (cdr results)) (again 'new) results))
       '((1 new 3) (1 2 3)))

;; Dotted and circular lists raise.
(for-each
  (lambda (bad)
    (for-each (lambda (use) (check-raises (use bad) assertion-violation?))
              (list length reverse list->vector (lambda (items) (append items '(1)))))
    (for-each (lambda (use) (check-raises (use not bad) assertion-violation?))
              (list memq memv member assq assv assoc remq remv remove
                    map for-each filter remp partition find memp assp exists))
    (check-raises (for-all pair? bad) assertion-violation?))
  (list '((1) (2) . 3) (cons '(0) (ring '(1) '(2) '(3)))))

(finish)
