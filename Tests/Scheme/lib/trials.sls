#!r6rs
;;; Property tests that draw the same numbers on every run.
(library (trials)
  (export check-trials seeded-random)
  (import (rnrs) (testing)
          (only (chezscheme) iota make-pseudo-random-generator pseudo-random-generator-next!
                pseudo-random-generator-seed!))

  ;; A procedure from n to an integer below n.
  (define (seeded-random seed)
    (let ([generator (make-pseudo-random-generator)])
      (pseudo-random-generator-seed! generator seed)
      (lambda (limit) (pseudo-random-generator-next! generator limit))))

  ;; PROPERTY is true with RANDOM seeded in COUNT ways. A failure lists the seeds.
  (define-syntax check-trials
    (syntax-rules ()
      [(_ count (random) property)
       (check (remp (lambda (seed) (let ([random (seeded-random seed)]) property)) (iota count)) '())])))
