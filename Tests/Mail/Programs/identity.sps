#!r6rs
;;; The client has a certificate, whose key is locked with a password.
(import (rnrs) (vicare email libesmtp) (vicare email libesmtp constants) (vicare ffi) (testing) (mailing))

(define (send)
  (let ([session (new-session 1 "STARTTLS")])
    (new-message session letter)
    (smtp-starttls-enable session Starttls_REQUIRED)
    (outcome session)))

(check (smtp-starttls-set-password-cb (null-pointer)) #t)
(check (car (send)) 'SMTP_ERR_CLIENT_ERROR)

(smtp-starttls-set-password-cb
  (make-smtp-starttls-passwordcb
    (lambda (buffer size reading?)
      (for-each (lambda (i c) (pointer-set-c-uint8! buffer i (char->integer c))) '(0 1 2 3) (string->list "open"))
      (if reading? 4 0))))
(do ([i 0 (+ i 1)]) ((= i 3)) (check (send) 'sent))

(finish)
