#!r6rs
;;; The procedures of SRFI 158 that use generators up.
(library (sickle internal generators consumers)
  (export generator->list generator->reverse-list generator->vector generator->vector! generator->string
          generator-fold generator-for-each generator-map->list generator-find generator-count generator-any
          generator-every generator-unfold)
  (import (rnrs) (sickle internal arguments) (sickle internal generators arguments))

  ;; At most LIMIT values, last first. It draws no more than it returns.
  (define (drain who source limit)
    (check-procedures who source)
    (let next ([left (and limit (check-count who limit))] [items '()])
      (let ([value (if (eqv? left 0) (eof-object) (source))])
        (if (eof-object? value) items (next (and left (fx- left 1)) (cons value items))))))

  (define-with-defaults (generator->reverse-list source) ([limit #f])
    (drain 'generator->reverse-list source limit))

  (define-with-defaults (generator->list source) ([limit #f])
    (reverse (drain 'generator->list source limit)))

  (define-with-defaults (generator->vector source) ([limit #f])
    (list->vector (reverse (drain 'generator->vector source limit))))

  (define-with-defaults (generator->string source) ([limit #f])
    (list->string (map (lambda (char) (check-argument 'generator->string char? char "a character"))
                       (reverse (drain 'generator->string source limit)))))

  (define (generator->vector! target start source)
    (let ([size (vector-length (check-argument 'generator->vector! vector? target "a vector"))])
      (check-range 'generator->vector! target size start size)
      (check-procedures 'generator->vector! source)
      (let next ([position start])
        (when (fx<? position size)
          (let-next ([value source])
            (vector-set! target position value)
            (next (fx+ position 1)))))
      target))

  (define (fold-one combine seed source)
    (let ([value (source)])
      (if (eof-object? value) seed (fold-one combine (combine value seed) source))))

  (define (fold-rows combine seed sources)
    (fold-one combine seed (lambda () (pull-all sources))))

  (define (generator-fold combine seed source . others)
    (apply check-procedures 'generator-fold combine source others)
    (if (null? others)
        (fold-one combine seed source)
        (fold-rows (lambda (row seed) (apply combine (append row (list seed)))) seed (cons source others))))

  (define (generator-for-each procedure source . others)
    (apply check-procedures 'generator-for-each procedure source others)
    (fold-rows (lambda (row nothing) (apply procedure row) nothing) (if #f #f) (cons source others)))

  (define (generator-map->list procedure source . others)
    (apply check-procedures 'generator-map->list procedure source others)
    (reverse (fold-rows (lambda (row results) (cons (apply procedure row) results)) '() (cons source others))))

  (define (generator-count counts? source)
    (check-procedures 'generator-count counts? source)
    (fold-one (lambda (value count) (if (counts? value) (+ count 1) count)) 0 source))

  (define (generator-find wanted? source)
    (check-procedures 'generator-find wanted? source)
    (let next ([value (source)])
      (and (not (eof-object? value)) (if (wanted? value) value (next (source))))))

  (define (generator-any test source)
    (check-procedures 'generator-any test source)
    (let next ([value (source)])
      (and (not (eof-object? value)) (or (test value) (next (source))))))

  (define (generator-every test source)
    (check-procedures 'generator-every test source)
    (let next ([result #t])
      (let ([value (if result (source) (eof-object))])
        (if (eof-object? value) result (next (test value))))))

  (define (generator-unfold source unfold . arguments)
    (check-procedures 'generator-unfold source unfold)
    (apply unfold eof-object? values (lambda (value) (source)) (source) arguments)))
