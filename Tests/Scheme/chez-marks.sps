#!r6rs
(import (chezscheme) (testing))

(define (marks key) (continuation-marks->list (current-continuation-marks) key))
(define (first key) (continuation-marks-first (current-continuation-marks) key 'none))
(define (immediate key) (call-with-immediate-continuation-mark key 'none values))
(define (marked n thunk) (with-continuation-mark 'n n (thunk)))

(check (marked 1 (lambda () (marked 2 (lambda () (marks 'n))))) '(2))
(check (marked 1 (lambda () (values (marked 2 (lambda () (marks 'n)))))) '(2 1))
(check (marked 1 (lambda () (let ([found (marked 2 (lambda () (marks 'n)))]) found))) '(2 1))
(check (marked 1 (lambda () (marked 2 list) (marks 'n))) '(1))
(check (marked 1 (lambda () (with-continuation-mark 'm 2 (marked 3 (lambda () (list (marks 'n) (marks 'm)))))))
       '((3) (2)))
(check (list (marks 'n) (first 'n) (continuation-marks-first (current-continuation-marks) 'n)) '(() none #f))
(check (marked 1 (lambda () (immediate 'n))) 1)
(check (marked 1 (lambda () (list (immediate 'n) (call-with-immediate-continuation-mark 'n list)))) '(none (#f)))
(check-values (marked 1 (lambda () (values 1 2))) 1 2)
(check (map continuation-marks? (list (current-continuation-marks) '())) '(#t #f))

(check (let loop ([n 0]) (if (= n 50000) (marks 'n) (with-continuation-mark 'n n (loop (+ n 1))))) '(49999))
(check (with-continuation-mark 'base 1
         (let down ([n 20000]) (if (= n 0) 0 (marked n (lambda () (+ (down (- n 1)) (first 'base)))))))
       20000)

;; Marks belong to the continuation.
(check (marked 1 (lambda () (list (call/cc (lambda (k) (marked 2 (lambda () (k 0))))) (marks 'n)))) '(0 (1)))
(check (let ([again #f] [seen '()])
         (marked 1 (lambda () (call/cc (lambda (k) (set! again k))) (set! seen (cons (first 'n) seen))))
         (if (null? (cdr seen)) (marked 2 (lambda () (again #f))) seen))
       '(1 1))
(let ([p (make-parameter 0)])
  (check (marked 1 (lambda () (parameterize ([p 5]) (marked 2 (lambda () (p 6))) (list (p) (marks 'n))))) '(6 (1))))

(define (in-two-marks receiver) (marked 1 (lambda () (car (list (marked 2 (lambda () (call/cc receiver))))))))

(check (in-two-marks (lambda (k) (continuation-marks->list (continuation-next-marks k) 'n))) '(1))
(check (in-two-marks (lambda (k) (list (call-in-continuation k (lambda () (marks 'n)))))) '(1))
(check (in-two-marks
         (lambda (k) (marked 3 (lambda () (call-in-continuation k (current-continuation-marks)
                                                                (lambda () (marked 4 (lambda () (marks 'n)))))))))
       '(4 1))
(check (let ([log '()])
         (call/cc (lambda (k)
                    (dynamic-wind list
                                  (lambda () (call-in-continuation k (lambda () (cons 'thunk log))))
                                  (lambda () (set! log '(out)))))))
       '(thunk out))
(check-raises (let ([outside (current-continuation-marks)])
                (in-two-marks (lambda (k) (call-in-continuation k outside list))))
              assertion-violation?)
(check-raises (call-in-continuation list list) assertion-violation?)
(check-raises (continuation-marks->list '() 'n) assertion-violation?)

(check (with-continuation-mark 'm 0
         (in-two-marks
           (lambda (k)
             (let collect ([next (continuation-marks->iterator (current-continuation-marks) '#(m n) '-)])
               (let-values ([(found next) (next)])
                 (if found (cons found (collect next)) '()))))))
       '(#(- 2) #(0 1)))

(check (+ 1 (call/1cc (lambda (k) (* 2 (k 5))))) 6)
(check-values (dynamic-wind #f list (lambda () (values 1 2)) list) 1 2)
(check-raises (dynamic-wind #t list 5 list) assertion-violation?)

(finish)
