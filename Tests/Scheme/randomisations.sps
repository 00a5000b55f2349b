#!r6rs
(import (rnrs) (only (chezscheme) add1 iota) (only (vicare) parameterize) (testing) (violations) (trials)
        (vicare crypto randomisations) (vicare crypto randomisations vectors))

(define (source-from random)
  (let ([source (make-random-source/mrg32k3a)])
    (random-source-seed! source random)
    source))

(define (draws source) (random-vector-unfold-numbers (random-source-reals-maker source) 5))

;; One step of both recurrences from the state of six 12345s, worked out here.
(check (exact (round (* 4294967088 ((random-source-reals-maker (make-random-source/mrg32k3a))))))
       (mod (- (mod (* 12345 (- 1403580 810728)) 4294967087) (mod (* 12345 (- 527612 1370589)) 4294944443)) 4294967087))
(check (draws ((random-source-maker))) (draws (make-random-source/mrg32k3a)))
(check (equal? (draws (source-from (seeded-random 1))) (draws (source-from (seeded-random 2)))) #f)
(check (parameterize ([random-source-maker list]) ((random-source-maker))) '())

(define source (make-random-source/mrg32k3a))
(define saved (random-source-state-ref default-random-source))
(random-source-state-set! source saved)
(check (list (random-integer (expt 10 40)) (random-real))
       (list ((random-source-integers-maker source) (expt 10 40)) ((random-source-reals-maker source))))
(random-source-state-set! default-random-source saved)
(check (map random-source? (list source saved)) '(#t #f))
(check-rejects (random-integer 0) 0)
(check-rejects (random-source-state-set! source '#(0 0 0 1 1 1)) '#(0 0 0 1 1 1))
(check-rejects (random-source-seed! source (lambda (n) n)) 4294944442)
(check-rejects (random-source-reals-maker 7) 7)

;;; Vectors

(define (sorted items) (list-sort < (vector->list items)))
(define digits (list->vector (iota 10)))

;; Each of the six orders is expected 500 times, with a standard deviation of 20.
(check (let ([counts (make-hashtable equal-hash equal?)] [source (make-random-source/mrg32k3a)])
         (for-each (lambda (n) (hashtable-update! counts (random-vector-shuffle '#(1 2 3) source) add1 0))
                   (iota 3000))
         (let-values ([(orders totals) (hashtable-entries counts)])
           (vector-map (lambda (total) (< 430 total 570)) totals)))
       (make-vector 6 #t))
(check (sorted (random-vector-shuffle (view digits (start -4) (past -1)) source)) '(6 7 8))
(check (sorted (random-vector-shuffle (view digits (past 2)) source)) '(0 1))
(check (%random-vector-shuffle source digits 4 4) '#())
(check digits (list->vector (iota 10)))
(check (let ([items (random-vector-shuffle! (view (list->vector (iota 30)) (start 1)) source)])
         (list (vector-ref items 0) (equal? (vector->list items) (iota 30)) (equal? (sorted items) (iota 30))))
       '(0 #f #t))
(check (%random-vector-shuffle! source (vector 1 2 3) 1 2) '#(1 2 3))
(check ((random-vector-sample (view digits (start 9)) source)) 9)
(check ((%random-vector-sample source digits 3 4)) 3)
(check ((random-vector-sample-population (view digits (past 1)) 3 source)) '#(0 0 0))
(check (let ([items (sorted ((%random-vector-sample-population source 200 digits 2 5)))])
         (list (length items) (car items) (car (reverse items))))
       '(200 2 4))
(check-rejects (random-vector-sample (view digits (start 10)) source) digits)
(check-rejects (random-vector-shuffle (view digits (start -11)) source) -11)
(check-rejects (random-vector-shuffle! '(1) source) '(1))

(check-trials 200 (random)
  (let* ([count (random 9)] [low (- (random 20) 10)] [spread (random 12)]
         [sum (+ (* count low) (random (+ (* count spread) 1)))]
         [numbers (vector->list (random-integers-with-sum sum count low (+ low spread) (source-from random)))])
    (and (= (length numbers) count)
         (eqv? (apply + numbers) sum)
         (for-all (lambda (n) (<= low n (+ low spread))) numbers))))
(check-trials 100 (random)
  (let* ([count (+ 1 (random 9))] [sum (* count (- (/ (+ 1 (random 999)) 200) 2))]
         [numbers (vector->list (random-reals-with-sum sum 1e-9 count -2 3 (source-from random)))])
    (and (= (length numbers) count)
         (< (abs (- (apply + numbers) sum)) 1e-9)
         (for-all (lambda (n) (< -2 n 3)) numbers))))
(check-rejects (random-integers-with-sum 7 2 0 3 source) 7)
(check-rejects (random-reals-with-sum 6 0.1 2 0 3 source) 6)
(check-rejects (random-reals-with-sum 1 0 2 0 3 source) 0)
(finish)
