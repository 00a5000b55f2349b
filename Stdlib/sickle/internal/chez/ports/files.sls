#!r6rs
;;; The openers of text files, with their options.
(library (sickle internal chez ports files)
  (export open-input-file open-output-file open-input-output-file
          call-with-input-file call-with-output-file with-input-from-file with-output-to-file)
  (import (except (sickle internal core) open-input-file open-output-file) (sickle internal derived)
          (only (sickle internal control) parameterize) (only (sickle internal io) call-with-port))

  (define-syntax define-opener
    (syntax-rules ()
      [(_ name reads? writes?)
       (define name
         (case-lambda
           [(path) (name path '())]
           [(path options) ($open-text-file 'name reads? writes? path options)]))]))

  (define-opener open-input-file #t #f)
  (define-opener open-output-file #f #t)
  (define-opener open-input-output-file #t #t)

  ;; The procedure is checked first, so that a faulty call neither creates nor empties a file.
  (define-syntax define-lender
    (syntax-rules ()
      [(_ name reads? writes? lend)
       (define name
         (case-lambda
           [(path procedure) (name path procedure '())]
           [(path procedure options)
            (unless (procedure? procedure) (assertion-violation 'name "not a procedure" procedure))
            (lend ($open-text-file 'name reads? writes? path options) procedure)]))]))

  (define (with-input port thunk)
    (call-with-port port (lambda (port) (parameterize ([($current-input-parameter) port]) (thunk)))))

  (define (with-output port thunk)
    (call-with-port port (lambda (port) (parameterize ([($current-output-parameter) port]) (thunk)))))

  (define-lender call-with-input-file #t #f call-with-port)
  (define-lender call-with-output-file #f #t call-with-port)
  (define-lender with-input-from-file #t #f with-input)
  (define-lender with-output-to-file #f #t with-output))
