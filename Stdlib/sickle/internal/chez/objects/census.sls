#!r6rs
;;; Measuring and searching what an object can reach.
(library (sickle internal chez objects census)
  (export compute-size compute-composition compute-size-increments make-object-finder)
  (import (sickle internal core) (sickle internal derived)
          (only (sickle internal chez objects generations) collect-maximum-generation generation-number))

  ;; The oldest generation always takes in all of .NET's, which are 0, 1 and 2.
  (define (oldest who generation)
    (let ([number (generation-number who generation)])
      (if (>= number (collect-maximum-generation)) 2 number)))

  (define-syntax define-measure
    (syntax-rules ()
      [(_ who measure)
       (define who
         (case-lambda
           [(start) (who start 'static)]
           [(start generation) (measure start (oldest 'who generation))]))]))

  (define-measure compute-size $compute-size)
  (define-measure compute-composition $compute-composition)
  (define-measure compute-size-increments $compute-size-increments)

  (define make-object-finder
    (case-lambda
      [(wanted?) (make-object-finder wanted? (oblist))]
      [(wanted? start) (make-object-finder wanted? start 'static)]
      [(wanted? start generation)
       ($require-procedure 'make-object-finder wanted?)
       (let ([walk ($object-walk start (oldest 'make-object-finder generation))])
         (lambda ()
           (let search ()
             (let ([step ($object-walk-next walk)])
               (and step (if (wanted? ($object-step-value step)) ($object-step-path step) (search)))))))])))
