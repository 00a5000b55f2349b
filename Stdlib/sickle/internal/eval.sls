#!r6rs
;;; eval and its environments. Making an environment loads the compiler, so none is made until a program asks.
(library (sickle internal eval)
  (export eval environment interaction-environment null-environment scheme-report-environment
          r7rs:scheme-report-environment load)
  (import (sickle internal core) (sickle internal derived))

  (define (eval datum environment)
    (($compile datum environment)))

  (define (environment . import-sets)
    ($make-environment import-sets #f))

  (define interaction #f)

  (define (interaction-environment)
    (or ($engine-top-level) (process-environment)))

  (define (process-environment)
    (unless interaction
      (set! interaction
        ($make-environment
          '((scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr) (scheme eval) (scheme file)
            (scheme inexact) (scheme lazy) (scheme load) (scheme process-context) (scheme read) (scheme repl)
            (scheme time) (scheme write)
            (only (scheme r5rs) exact->inexact inexact->exact null-environment scheme-report-environment))
          #t)))
    interaction)

  (define (report-environment who version import-set)
    (unless (eqv? version 5)
      (assertion-violation who "the version must be 5" version))
    (environment import-set))

  (define (null-environment version)
    (report-environment
      'null-environment version
      '(only (scheme r5rs) ... => _ and begin case cond define define-syntax delay do else if lambda let let*
             let-syntax letrec letrec-syntax or quasiquote quote set! syntax-rules unquote unquote-splicing)))

  (define (scheme-report-environment version)
    (report-environment 'scheme-report-environment version
                        '(except (scheme r5rs) char-ready? interaction-environment load)))

  (define (r7rs:scheme-report-environment version)
    (report-environment 'scheme-report-environment version '(scheme r5rs)))

  ;; The file is read and closed first, so that an escape or a re-entry never meets an open or a closed port.
  (define load
    (case-lambda
      [(path) (load path (interaction-environment))]
      [(path environment)
       (do ([forms (read-file path) (cdr forms)])
           [(null? forms)]
         (eval (car forms) environment))]))

  (define (read-file path)
    (let ([port (open-input-file path)])
      (let next ([forms '()])
        (let ([form (read port)])
          (cond [(eof-object? form) (close-port port) (reverse forms)]
                [else (next (cons form forms))]))))))
