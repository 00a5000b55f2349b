#!r6rs
;;; Reproducible random numbers. Despite the name, they are not for secrets. See docs/libraries/randomisations.md.
(library (vicare crypto randomisations)
  (export default-random-source (rename (make-random-source make-random-source/mrg32k3a)) random-source-maker
          random-source? random-source-state-ref random-source-state-set! random-source-seed!
          random-source-integers-maker random-source-reals-maker random-integer random-real)
  (import (rnrs) (sickle internal arguments) (sickle internal random-sources)
          (only (sickle internal control) make-parameter))

  (define random-source-maker
    (make-parameter make-random-source
                    (lambda (maker) (check-argument 'random-source-maker procedure? maker "a procedure"))))

  (define (random-source-seed! source integers-maker)
    (check-source 'random-source-seed! source)
    (check-argument 'random-source-seed! procedure? integers-maker "a procedure")
    (seed-from! 'random-source-seed! source integers-maker))

  (define (random-source-integers-maker source)
    (check-source 'random-source-integers-maker source)
    (lambda (limit) (draw-integer 'random-source-integers-maker source limit)))

  (define (random-source-reals-maker source)
    (check-source 'random-source-reals-maker source)
    (lambda () (draw-real source))))
