#!r6rs
(import (rnrs) (testing))

(check (list (vector? '#()) (vector? '#vu8()) (vector 1 2) (make-vector 2 'a) (vector-length (make-vector 3)))
       '(#t #f #(1 2) #(a a) 3))
(check (let ([v (vector 1 2)]) (vector-set! v 1 'b) (list (vector-ref v 1) (vector->list v))) '(b (1 b)))
(check (let ([v (list->vector '(1 2))]) (vector-fill! v 0.5) v) '#(0.5 0.5))
(for-each (lambda (index)
            (check-raises (vector-ref '#(a) index) assertion-violation?)
            (check-raises (vector-set! (vector 'a) index 0) assertion-violation?))
          (list 1 -1 0.0 (expt 2 32) (expt 2 64)))
(check-raises (make-vector -1) assertion-violation?)
(check-raises (make-vector (expt 2 70)) violation?)
(check-raises (vector-length '(1)) assertion-violation?)

(check (list (vector-map - '#()) (vector-map - '#(1 2)) (vector-map + '#(1 2) '#(3 4)) (vector-map + '#(1) '#(2) '#(3)))
       '(#() #(-1 -2) #(4 6) #(6)))
(check (let* ([seen '()] [note (lambda items (set! seen (cons items seen)))])
         (vector-for-each note '#())
         (vector-for-each note '#(1 2))
         (vector-for-each note '#(3) '#(a))
         (vector-for-each note '#(4 5) '#(b c) '#(d e))
         (reverse seen))
       '((1) (2) (3 a) (4 b d) (5 c e)))
(check-raises (vector-map + '#(1) '#()) assertion-violation?)
(check-raises (vector-for-each + '#(1) '#(1) '(1)) assertion-violation?)

;; Re-entry leaves an earlier result alone.
(check (let* ([again #f]
              [results '()]
              [result (vector-map (lambda (x) (if (= x 2) (call/cc (lambda (k) (set! again k) x)) x)) '#(1 2 3))])
         (set! results (cons result results))
         (if (null? (cdr results)) (again 'new) results))
       '(#(1 new 3) #(1 2 3)))

(finish)
