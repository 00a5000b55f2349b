#!r6rs
;;; Printing data, and procedures as they were written.
(library (sickle internal mit printing)
  (export pp write-line procedure-label)
  (import (rnrs)
          (only (sickle internal core) $number-value! $procedure-given-name $procedure-source-text format)
          (only (sickle internal chez system arguments) insist)
          (only (sickle internal chez text pretty) pretty-print)
          (only (sickle internal chez text pretty-formats) pretty-format))

  (define-syntax define-printer
    (syntax-rules ()
      [(_ (who object port) body ...)
       (define who
         (case-lambda
           [(object) (who object (current-output-port))]
           [(object port)
            (insist 'who (lambda (port) (and (output-port? port) (textual-port? port))) port "a textual output port")
            body ...]))]))

  (define (procedure-label procedure)
    (format "#[compound-procedure ~a~@[ ~a~]]" ($number-value! procedure) ($procedure-given-name procedure)))

  (define (as-lambda name clauses)
    (cond [(not (= (length clauses) 1)) (cons 'case-lambda clauses)]
          [name (cons* 'named-lambda (cons name (caar clauses)) (cdar clauses))]
          [else (cons 'lambda (car clauses))]))

  ;; Text that cannot be read holds an object with no written form, which a macro or #@n put there.
  (define (print-source procedure text port)
    (let ([clauses (guard (failure [(lexical-violation? failure) #f]) (read (open-string-input-port text)))])
      (unless (pretty-format 'named-lambda) (pretty-format 'named-lambda (pretty-format 'lambda)))
      (if clauses
          (pretty-print (as-lambda ($procedure-given-name procedure) clauses) port)
          (put-string port (format "(case-lambda ~a\n" (substring text 1 (string-length text)))))))

  (define-printer (pp object port)
    (let ([text (and (procedure? object) ($procedure-source-text object))])
      (if text (print-source object text port) (pretty-print object port))))

  (define-printer (write-line object port)
    (write object port)
    (newline port)))
