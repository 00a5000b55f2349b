#!r6rs
;;; Dated log messages, sent to a port, a file or the .NET host. See docs/libraries/log-files.md.
(library (vicare posix log-files)
  (export open-logging close-logging setup-compensated-log-file-creation log log-condition-message
          with-logging-handler logging-enabled? log-port log-prefix log-pathname)
  (import (except (rnrs) log) (sickle internal arguments)
          (only (sickle internal core) $log-date $log-format $log-to-host $log-to-host? $logging-enabled-parameter
                $parameter-view make-mutex)
          (only (sickle internal control) make-parameter)
          (only (sickle internal chez control threads) with-mutex)
          (only (sickle internal chez ports current) console-error-port)
          (only (sickle internal vicare compensations) call-compensated))

  (define (textual-output-port? object)
    (and (output-port? object) (textual-port? object)))

  (define logging-enabled? ($parameter-view ($logging-enabled-parameter) (lambda (flag) (and flag #t))))

  (define log-port
    (make-parameter (console-error-port)
                    (lambda (port) (check-argument 'log-port textual-output-port? port "a textual output port"))))

  (define log-prefix
    (make-parameter "" (lambda (prefix) (check-argument 'log-prefix string? prefix "a string"))))

  (define log-pathname
    (make-parameter "-" (lambda (path) (and path (check-argument 'log-pathname string? path "a string or #f")))))

  (define (open-for-appending path)
    (open-file-output-port path (file-options no-fail no-truncate append) (buffer-mode block) (native-transcoder)))

  (define (open-logging)
    (let ([path (log-pathname)])
      (when (and (logging-enabled?) path)
        (log-port (if (or (string=? path "-") ($log-to-host?)) (current-error-port) (open-for-appending path))))))

  (define (close-logging)
    (let ([port (log-port)])
      (unless (or (equal? (log-pathname) "-") (eq? port (console-error-port)) (eq? port (current-error-port)))
        (close-port port))))

  (define (setup-compensated-log-file-creation)
    (call-compensated 'setup-compensated-log-file-creation open-logging close-logging))

  ;; Keeps the lines of different threads apart.
  (define writing (make-mutex))

  ;; CAUSES lists the raised object that the message is about, if there is one.
  (define (emit message causes)
    (unless ($log-to-host (string-append (log-prefix) message) causes)
      (let ([line (string-append (log-prefix) ($log-date) ": " message "\n")] [port (log-port)])
        (with-mutex writing
          (put-string port line)
          (flush-output-port port)))))

  (define (log template . arguments)
    (check-argument 'log string? template "a string")
    (when (logging-enabled?)
      (emit ($log-format 'log template arguments) '())))

  (define (log-condition-message template payload)
    (check-argument 'log-condition-message string? template "a string")
    (when (logging-enabled?)
      (let ([message (if (message-condition? payload) (condition-message payload) "non-described exception")])
        (emit ($log-format 'log-condition-message template (list message)) (list payload)))))

  (define-syntax with-logging-handler
    (syntax-rules (condition-message)
      [(_ (condition-message template) body1 body2 ...)
       (with-exception-handler
         (lambda (payload)
           (log-condition-message template payload)
           (raise-continuable payload))
         (lambda () body1 body2 ...))])))
