;;; The server that SshTests started. Sessions come from here, so that none is left with the default port.
(library (server)
  (export port password server-file new-session connect login contains? ssh-error? read-file write-file pause)
  (import (rnrs) (only (chezscheme) getenv make-time sleep) (ssh session) (ssh auth))

  (define port (string->number (getenv "SERVER_PORT")))
  (define password (getenv "SERVER_PASSWORD"))
  (define (server-file name) (string-append (getenv "SERVER_FOLDER") "/" name))

  (define (new-session . options)
    (apply make-session #:host "127.0.0.1" #:port port #:user "tester" options))

  (define (connect . options)
    (let ([session (apply new-session options)])
      (unless (eq? (connect! session) 'ok) (error 'connect (get-error session)))
      session))

  (define (login . options)
    (let ([session (apply connect options)])
      (unless (eq? (userauth-agent! session) 'success) (error 'login (get-error session)))
      session))

  (define (contains? text part)
    (let from ([start 0])
      (let ([end (+ start (string-length part))])
        (and (<= end (string-length text)) (or (string=? (substring text start end) part) (from (+ start 1)))))))

  (define (ssh-error? part)
    (lambda (c) (and (guile-ssh-error? c) (error? c) (contains? (condition-message c) part))))

  (define (read-file path) (call-with-input-file path get-string-all))

  (define (write-file path . parts)
    (call-with-port (open-file-output-port path (file-options no-fail) 'block (native-transcoder))
      (lambda (port) (for-each (lambda (part) (display part port)) parts))))

  (define (pause milliseconds)
    (sleep (make-time 'time-duration (* (mod milliseconds 1000) 1000000) (div milliseconds 1000)))))
