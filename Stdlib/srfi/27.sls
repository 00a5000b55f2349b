#!r6rs
;;; SRFI 27: sources of random numbers.
(library (srfi :27)
  (export random-integer random-real default-random-source make-random-source random-source?
          random-source-state-ref random-source-state-set! random-source-randomize! random-source-pseudo-randomize!
          random-source-make-integers random-source-make-reals)
  (import (rnrs) (sickle internal arguments) (sickle internal random-sources)
          (only (sickle internal core) make-pseudo-random-generator))

  (define (random-source-randomize! source)
    (check-source 'random-source-randomize! source)
    (random-source-state-set! source (random-source-state-ref (make-pseudo-random-generator))))

  ;; As in L'Ecuyer's streams, I counts strides of 2^127 draws and J strides of 2^76, so the sources do not overlap.
  (define (random-source-pseudo-randomize! source i j)
    (define (checked count)
      (check-argument 'random-source-pseudo-randomize! natural? count "an exact non-negative integer"))
    (check-source 'random-source-pseudo-randomize! source)
    (let ([draws (+ (* (checked i) (expt 2 127)) (* (checked j) (expt 2 76)))]
          [start '(12345 12345 12345)])
      (random-source-state-set!
        source
        (list->vector (append (advance start '(0 1403580 -810728) first-modulus draws)
                              (advance start '(527612 0 -1370589) second-modulus draws))))))

  (define (natural? object)
    (and (exact-integer? object) (>= object 0)))

  ;; The last three TERMS of a linear recurrence, latest first, after so many STEPS: by squaring its matrix.
  (define (advance terms coefficients modulus steps)
    (define (transform matrix column)
      (map (lambda (row) (mod (apply + (map * row column)) modulus)) matrix))
    (define (square matrix)
      (let ([columns (apply map list matrix)])
        (map (lambda (row) (transform columns row)) matrix)))
    (do ([steps steps (div steps 2)]
         [matrix (list coefficients '(1 0 0) '(0 1 0)) (square matrix)]
         [terms terms (if (odd? steps) (transform matrix terms) terms)])
        [(zero? steps) terms]))

  (define (random-source-make-integers source)
    (check-source 'random-source-make-integers source)
    (lambda (limit) (draw-integer 'random-integer source limit)))

  (define random-source-make-reals
    (case-lambda
      [(source)
       (check-source 'random-source-make-reals source)
       (lambda () (draw-real source))]
      [(source unit)
       (check-source 'random-source-make-reals source)
       (unless (and (real? unit) (< 0 unit 1))
         (assertion-violation 'random-source-make-reals "not a real number between 0 and 1" unit))
       ;; Flonums just below 1 are 2^-53 apart, so a finer step could round up to 1.
       (let* ([wanted (ceiling (/ (exact unit)))]
              [steps (if (exact? unit) wanted (min (max wanted (expt 2 32)) (expt 2 53)))]
              [convert (if (exact? unit) values inexact)])
         (lambda () (convert (/ (+ 1 (draw-integer 'random-real source (- steps 1))) steps))))])))
