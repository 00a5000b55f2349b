#!r6rs
;;; What must be done just after a TLS handshake, to keep libESMTP 1.1.0 from crashing or hanging.
(library (sickle internal esmtp handshake)
  (export after-handshake!)
  (import (rnrs) (sickle internal esmtp native) (only (sickle internal esmtp objects) property)
          (only (sickle internal esmtp versions) smtp-version))

  (define-c
    [SSL_get_certificate (void*) void*]
    [X509_up_ref (void*) int]
    [SSL_version (void*) int]
    [SSL_get_fd (void*) int]
    [SSL_get_error (void* int) int]
    [SSL_write (void* string int) int]
    [SSL_read (void* u8* int) int]
    [ERR_clear_error () void]
    [poll __errno (u8* unsigned-long int) int]
    [shutdown (int int) int])

  (define tls-1.3 #x304)
  (define wants-read 2)
  (define interrupted 4)
  (define both-directions 2)
  (define default-timeout 300000)
  (define longest-reply 4096)

  ;; libESMTP frees the client's certificate without holding a reference to it.
  (define (keep-client-certificate! ssl)
    (let ([certificate (SSL_get_certificate ssl)])
      (when (and (not (zero? certificate)) (equal? (smtp-version) "1.1.0"))
        (X509_up_ref certificate))))

  ;; The list is a struct pollfd that asks for input.
  (define (wait-for-input ssl timeout)
    (let-values ([(ready error) (poll (sint-list->bytevector (list (SSL_get_fd ssl) 1) 'little 4) 1 timeout)])
      (or (> ready 0) (and (< ready 0) (= error interrupted)))))

  ;; Gives #f if the connection ends or the time runs out.
  (define (next-char ssl timeout)
    (let* ([cell (make-bytevector 1)] [count (SSL_read ssl cell 1)])
      (if (= count 1)
          (integer->char (bytevector-u8-ref cell 0))
          (and (= (SSL_get_error ssl count) wants-read) (wait-for-input ssl timeout) (next-char ssl timeout)))))

  ;; A hyphen after the code means that another line follows.
  (define (skip-reply ssl timeout)
    (let next ([total 0] [column 0] [more? #f])
      (let ([c (and (< total longest-reply) (next-char ssl timeout))])
        (cond [(not c) #f]
              [(char=? c #\newline) (or (not more?) (next (+ total 1) 0 #f))]
              [else (next (+ total 1) (+ column 1) (if (= column 3) (char=? c #\-) more?))]))))

  ;; A TLS 1.3 server sends session tickets now. If they arrive before libESMTP has sent EHLO, it takes them for the
  ;; start of the reply and waits for the rest. They come before the reply to a NOOP, so that exchange clears them.
  (define (clear-tickets! ssl timeout)
    (ERR_clear_error)
    (unless (and (= (SSL_write ssl "NOOP\r\n" 6) 6) (skip-reply ssl timeout))
      (shutdown (SSL_get_fd ssl) both-directions)))

  (define (after-handshake! session ssl)
    (keep-client-certificate! ssl)
    (when (>= (SSL_version ssl) tls-1.3)
      (clear-tickets! ssl (or (property session 'greeting-timeout) default-timeout)))))
