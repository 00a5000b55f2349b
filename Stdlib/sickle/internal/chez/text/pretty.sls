#!r6rs
;;; The pretty printer.
(library (sickle internal chez text pretty)
  (export pretty-file pretty-print)
  (import (rnrs) (sickle internal chez text pretty-documents) (sickle internal chez text pretty-layout))

  (define pretty-print
    (case-lambda
      [(datum) (pretty-print datum (current-output-port))]
      [(datum port)
       (unless (and (output-port? port) (textual-port? port))
         (assertion-violation 'pretty-print "not a textual output port" port))
       (lay-out (datum->document datum) port)]))

  ;; The text is made first, so that a fault loses nothing and both paths may name one file.
  (define (pretty-file from to)
    (define (print-all input output)
      (do ([datum (get-datum input) (get-datum input)]) [(eof-object? datum)]
        (pretty-print datum output)
        (newline output)))
    (for-each (lambda (path) (unless (string? path) (assertion-violation 'pretty-file "not a string" path)))
              (list from to))
    (let ([text (call-with-input-file from
                  (lambda (input) (call-with-string-output-port (lambda (output) (print-all input output)))))])
      (call-with-port (open-file-output-port to (file-options no-fail) (buffer-mode block) (native-transcoder))
        (lambda (output) (put-string output text))))))
