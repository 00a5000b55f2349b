#!r6rs
;;; The parameters that shape new ports.
(library (sickle internal chez ports settings)
  (export current-transcoder file-buffer-size custom-port-buffer-size transcoded-port-buffer-size make-codec-buffer)
  (import (sickle internal core) (sickle internal derived)
          (only (sickle internal chez control parameters) make-thread-parameter))

  (define (checker who valid? complaint)
    (lambda (value)
      (unless (valid? value) (assertion-violation who complaint value))
      value))

  (define (size-checker who)
    (checker who (lambda (size) (and (fixnum? size) (fx>? size 0))) "not a positive fixnum"))

  (define current-transcoder
    ($parameter-view ($current-transcoder-parameter) (checker 'current-transcoder transcoder? "not a transcoder")))

  (define file-buffer-size ($parameter-view ($file-buffer-size-parameter) (size-checker 'file-buffer-size)))

  (define custom-port-buffer-size
    ($parameter-view ($custom-port-buffer-size-parameter) (size-checker 'custom-port-buffer-size)))

  ;; These two have no effect: a transcoder works in the buffer of its binary port.
  (define transcoded-port-buffer-size (make-thread-parameter 1024 (size-checker 'transcoded-port-buffer-size)))

  (define make-codec-buffer
    (make-thread-parameter (lambda (port) (make-bytevector 1024))
                           (checker 'make-codec-buffer procedure? "not a procedure"))))
