#!r6rs
;;; Ports on the standard streams and on file descriptors.
(library (sickle internal chez ports descriptors)
  (export standard-input-port standard-output-port standard-error-port
          open-fd-input-port open-fd-output-port open-fd-input/output-port)
  (import (except (sickle internal core) standard-input-port standard-output-port standard-error-port))

  (define-syntax define-standard-opener
    (syntax-rules ()
      [(_ name descriptor usual-mode)
       (define name
         (case-lambda
           [() (name 'usual-mode #f)]
           [(mode) (name mode #f)]
           [(mode transcoder) ($open-standard-port 'name descriptor mode transcoder)]))]))

  (define-standard-opener standard-input-port 0 block)
  (define-standard-opener standard-output-port 1 line)
  (define-standard-opener standard-error-port 2 none)

  (define-syntax define-descriptor-opener
    (syntax-rules ()
      [(_ name reads? writes?)
       (define name
         (case-lambda
           [(descriptor) (name descriptor 'block #f)]
           [(descriptor mode) (name descriptor mode #f)]
           [(descriptor mode transcoder) ($open-descriptor 'name reads? writes? descriptor mode transcoder)]))]))

  (define-descriptor-opener open-fd-input-port #t #f)
  (define-descriptor-opener open-fd-output-port #f #t)
  (define-descriptor-opener open-fd-input/output-port #t #t))
