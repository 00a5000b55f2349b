#!r6rs
;;; Changes to a string that keep its length, each with a twin that works in place. SRFI 13.
(library (sickle internal srfi strings mapping)
  (export string-map string-map! string-upcase string-upcase! string-downcase string-downcase! string-titlecase
          string-titlecase! string-reverse string-reverse!)
  (import (except (rnrs) string-upcase string-downcase string-titlecase)
          (sickle internal arguments) (sickle internal optional-ranges)
          (only (sickle internal core) $require-procedure mutable-string? string-copy!)
          (only (sickle internal srfi strings building) string-tabulate))

  ;; NEW-CHAR gives the character that replaces the one at INDEX.
  (define-syntax define-mappings
    (syntax-rules ()
      [(_ (name name! procedure ...) (who text start end index) new-char)
       (begin
         (define (mapped who procedure ... text start end)
           ($require-procedure who procedure) ...
           (string-tabulate (lambda (offset) (let ([index (fx+ start offset)]) new-char)) (fx- end start)))
         (define-on-string (name procedure ... text) (text start end)
           (mapped 'name procedure ... text start end))
         (define-on-string (name! procedure ... text) (text start end)
           (check-argument 'name! mutable-string? text "a mutable string")
           (string-copy! text start (mapped 'name! procedure ... text start end))))]))

  (define-mappings (string-map string-map! f) (who text start end index)
    (check-argument who char? (f (string-ref text index)) "a character"))

  (define-mappings (string-upcase string-upcase!) (who text start end index)
    (char-upcase (string-ref text index)))

  (define-mappings (string-downcase string-downcase!) (who text start end index)
    (char-downcase (string-ref text index)))

  (define (cased? char)
    (or (char-lower-case? char) (char-upper-case? char) (char-title-case? char)))

  (define-mappings (string-titlecase string-titlecase!) (who text start end index)
    (if (and (fx>? index start) (cased? (string-ref text (fx- index 1))))
        (char-downcase (string-ref text index))
        (char-titlecase (string-ref text index))))

  (define-mappings (string-reverse string-reverse!) (who text start end index)
    (string-ref text (fx- (fx+ start end) (fx+ index 1)))))
