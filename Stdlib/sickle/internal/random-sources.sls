#!r6rs
;;; The random sources behind SRFI 27 and (vicare crypto randomisations). A source is one of (chezscheme)'s
;;; pseudo-random generators, which are MRG32k3a.
(library (sickle internal random-sources)
  (export make-random-source random-source? default-random-source random-source-state-ref random-source-state-set!
          random-integer random-real check-source draw-integer draw-real seed-from! first-modulus second-modulus)
  (import (rnrs) (sickle internal arguments)
          (rename (only (sickle internal core) pseudo-random-generator? pseudo-random-generator-next!
                        pseudo-random-generator->vector vector->pseudo-random-generator
                        vector->pseudo-random-generator!)
                  (pseudo-random-generator? random-source?)))

  ;; A state is three terms below each of these, not all zero.
  (define first-modulus 4294967087)
  (define second-modulus 4294944443)

  ;; Every new source gives the same numbers.
  (define (make-random-source)
    (vector->pseudo-random-generator (make-vector 6 12345)))

  (define default-random-source (make-random-source))

  (define (check-source who source)
    (check-argument who random-source? source "a random source"))

  (define (random-source-state-ref source)
    (pseudo-random-generator->vector (check-source 'random-source-state-ref source)))

  (define (state? object)
    (define (terms? modulus . indices)
      (let ([terms (map (lambda (index) (vector-ref object index)) indices)])
        (and (for-all (lambda (term) (and (index? term) (< term modulus))) terms) (exists positive? terms))))
    (and (vector? object) (= (vector-length object) 6) (terms? first-modulus 0 1 2) (terms? second-modulus 3 4 5)))

  (define (random-source-state-set! source state)
    (check-source 'random-source-state-set! source)
    (check-argument 'random-source-state-set! state? state "the state of a random source")
    (vector->pseudo-random-generator! source state))

  ;; (NEXT-INTEGER n) gives an integer from 0 to below n.
  (define (seed-from! who source next-integer)
    (let ([limit (- second-modulus 1)] [state (make-vector 6)])
      (define (in-range? drawn) (and (index? drawn) (< drawn limit)))
      (do ([index 0 (+ index 1)])
          [(= index 6) (vector->pseudo-random-generator! source state)]
        (vector-set! state index (+ 1 (check-argument who in-range? (next-integer limit) "an integer in range"))))))

  (define (draw-integer who source limit)
    (unless (and (exact-integer? limit) (positive? limit))
      (assertion-violation who "not an exact positive integer" limit))
    (pseudo-random-generator-next! source limit))

  ;; A flonum strictly between 0 and 1.
  (define (draw-real source)
    (pseudo-random-generator-next! source))

  (define (random-integer limit) (draw-integer 'random-integer default-random-source limit))
  (define (random-real) (draw-real default-random-source)))
