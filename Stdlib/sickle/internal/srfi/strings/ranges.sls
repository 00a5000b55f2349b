#!r6rs
;;; SRFI 13's aids to writing procedures that take an optional start and end.
(library (sickle internal srfi strings ranges)
  (export string-parse-start+end string-parse-final-start+end let-string-start+end check-substring-spec
          substring-spec-ok?)
  (import (rnrs) (sickle internal arguments) (only (sickle internal core) $require-list))

  (define (substring-spec-ok? text start end)
    (and (string? text) (index? start) (index? end) (fx<=? start end (string-length text))))

  ;; The SRFI passes the procedure to blame, which a condition can hold only as an irritant.
  (define (blame caller who message . irritants)
    (if (or (symbol? caller) (string? caller))
        (apply assertion-violation caller message irritants)
        (apply assertion-violation who message (append irritants (list caller)))))

  (define (check-spec who caller text start end)
    (unless (substring-spec-ok? text start end)
      (blame caller who "not a string with a valid start and end" text start end)))

  (define (check-substring-spec caller text start end)
    (check-spec 'check-substring-spec caller text start end))

  (define (parse who caller text arguments)
    (let* ([count ($require-list who arguments)]
           [start (if (fx>? count 0) (car arguments) 0)]
           [end (if (fx>? count 1) (cadr arguments) (and (string? text) (string-length text)))])
      (check-spec who caller text start end)
      (values (list-tail arguments (fxmin count 2)) start end)))

  (define (string-parse-start+end caller text arguments)
    (parse 'string-parse-start+end caller text arguments))

  (define (string-parse-final-start+end caller text arguments)
    (let-values ([(rest start end) (parse 'string-parse-final-start+end caller text arguments)])
      (unless (null? rest) (blame caller 'string-parse-final-start+end "too many arguments" rest))
      (values start end)))

  (define-syntax let-string-start+end
    (syntax-rules ()
      [(_ (start end) caller text arguments body ...)
       (let-values ([(start end) (string-parse-final-start+end caller text arguments)]) body ...)]
      [(_ (start end rest) caller text arguments body ...)
       (let-values ([(rest start end) (string-parse-start+end caller text arguments)]) body ...)])))
