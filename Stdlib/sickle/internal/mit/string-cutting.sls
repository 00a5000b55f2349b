#!r6rs
;;; Cutting, padding and trimming, for (mit strings). Every result is a new string.
(library (sickle internal mit string-cutting)
  (export string-head string-tail string-pad-left string-pad-right string-trim string-trim-left string-trim-right
          char-set:not-whitespace trim)
  (import (rnrs) (sickle internal arguments) (sickle internal char-sets) (only (sickle internal core) $require-string))

  (define (check-position who text index)
    (let ([size ($require-string who text)])
      (unless (and (index? index) (fx<=? index size))
        (assertion-violation who "index out of range" index text))))

  (define (string-head text end)
    (check-position 'string-head text end)
    (substring text 0 end))

  (define (string-tail text start)
    (check-position 'string-tail text start)
    (substring text start (string-length text)))

  ;; Negative if TEXT is too long.
  (define (shortfall who text width fill)
    (check-argument who char? fill "a character")
    (fx- (check-argument who index? width "a length") ($require-string who text)))

  (define-with-defaults (string-pad-left text width) ([fill #\space])
    (let ([missing (shortfall 'string-pad-left text width fill)])
      (if (fxnegative? missing) (string-tail text (fx- missing)) (string-append (make-string missing fill) text))))

  (define-with-defaults (string-pad-right text width) ([fill #\space])
    (let ([missing (shortfall 'string-pad-right text width fill)])
      (if (fxnegative? missing) (string-head text width) (string-append text (make-string missing fill)))))

  ;; WHERE is leading, trailing or both.
  (define (trim who text where unwanted?)
    (define (skip-forward index end)
      (if (and (fx<? index end) (unwanted? (string-ref text index))) (skip-forward (fx+ index 1) end) index))
    (define (skip-backward start index)
      (if (and (fx<? start index) (unwanted? (string-ref text (fx- index 1))))
          (skip-backward start (fx- index 1))
          index))
    (let* ([size ($require-string who text)] [start (if (eq? where 'trailing) 0 (skip-forward 0 size))])
      (substring text start (if (eq? where 'leading) size (skip-backward start size)))))

  (define char-set:not-whitespace (char-set-complement char-set:whitespace))

  (define (trim-to who text where kept)
    (let ([kept? (char-matcher who kept)])
      (trim who text where (lambda (char) (not (kept? char))))))

  (define-with-defaults (string-trim text) ([kept char-set:not-whitespace])
    (trim-to 'string-trim text 'both kept))

  (define-with-defaults (string-trim-left text) ([kept char-set:not-whitespace])
    (trim-to 'string-trim-left text 'leading kept))

  (define-with-defaults (string-trim-right text) ([kept char-set:not-whitespace])
    (trim-to 'string-trim-right text 'trailing kept)))
