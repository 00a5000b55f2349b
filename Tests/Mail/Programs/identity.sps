#!r6rs
;;; The client has a certificate, whose key is locked with a password.
(import (rnrs) (vicare email libesmtp) (vicare email libesmtp constants) (vicare ffi) (testing) (mailing))

(define (send script milliseconds)
  (let ([session (new-session 1 script)])
    (smtp-set-timeout session (bitwise-ior Timeout_GREETING Timeout_OVERRIDE_RFC2822_MINIMUM) milliseconds)
    (new-message session letter)
    (smtp-starttls-enable session Starttls_REQUIRED)
    (outcome session)))

(check (smtp-starttls-set-password-cb (null-pointer)) #t)
(check (car (send "STARTTLS" 30000)) 'SMTP_ERR_CLIENT_ERROR)

(smtp-starttls-set-password-cb
  (make-smtp-starttls-passwordcb
    (lambda (buffer size reading?)
      (for-each (lambda (i c) (pointer-set-c-uint8! buffer i (char->integer c))) '(0 1 2 3) (string->list "open"))
      (if reading? 4 0))))
(do ([i 0 (+ i 1)]) ((= i 3)) (check (send "STARTTLS" 30000) 'sent))

;; This server falls silent after the handshake.
(check (pair? (send "STARTTLS.stalls" 2000)) #t)

(finish)
