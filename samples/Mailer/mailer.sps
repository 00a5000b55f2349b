#!r6rs
;;; Mails a text file. With SMTP_USER and SMTP_PASSWORD set it logs in, and then insists on TLS.
(import (rnrs) (only (scheme process-context) get-environment-variable)
        (vicare email libesmtp) (vicare email libesmtp constants) (vicare ffi))

(define (fail . parts)
  (for-each (lambda (part) (display part (current-error-port))) parts)
  (newline (current-error-port))
  (exit 1))

;; libESMTP adds the other headers. Lines of mail end in CR LF.
(define (message-text file)
  (call-with-string-output-port
    (lambda (out)
      (put-string out "MIME-Version: 1.0\r\nContent-Type: text/plain; charset=utf-8\r\n")
      (put-string out "Content-Transfer-Encoding: 8bit\r\n\r\n")
      (call-with-port (open-file-input-port file (file-options) 'block (make-transcoder (utf-8-codec) 'lf))
        (lambda (in)
          (do ([line (get-line in) (get-line in)]) ((eof-object? line))
            (put-string out line)
            (put-string out "\r\n")))))))

(define (log-in! session user password)
  (let ([context (auth-create-context)]
        [ask (make-auth-interact
               (lambda (name flags prompt) (if (zero? (bitwise-and flags AUTH_PASS)) user password)))])
    (auth-set-mechanism-flags context AUTH_PLUGIN_PLAIN 0)
    (auth-set-interact-cb context ask)
    (free-c-callback ask)
    (smtp-auth-set-context session context)))

;; Prints what became of one recipient, and returns whether the mail went.
(define (report message mailbox recipient)
  (let ([refusal (find (lambda (status) (and status (>= (smtp-status-code status) 400)))
                       (list (smtp-reverse-path-status message) (smtp-recipient-status recipient)
                             (smtp-message-transfer-status message)))])
    (for-each display
              (if refusal
                  (list mailbox ": " (smtp-status-code refusal) " " (smtp-status-text refusal))
                  (list mailbox ": sent\n")))
    (not refusal)))

(define (mail server file subject sender . mailboxes)
  (let* ([session (smtp-create-session)]
         [message (smtp-add-message session)]
         [recipients (map (lambda (mailbox) (smtp-add-recipient message mailbox)) mailboxes)]
         [user (get-environment-variable "SMTP_USER")])
    (smtp-set-server session server)
    (smtp-starttls-enable session (if user Starttls_REQUIRED Starttls_ENABLED))
    (when user (log-in! session user (get-environment-variable "SMTP_PASSWORD")))
    (smtp-set-reverse-path message sender)
    (smtp-set-header message "Subject" subject)
    (for-each (lambda (mailbox) (smtp-set-header message "To" #f mailbox)) mailboxes)
    (smtp-8bitmime-set-body message E8bitmime_8BITMIME)
    (smtp-set-message-str message (message-text file))
    (unless (smtp-start-session session) (fail "not sent: " (smtp-failure-reason session)))
    (let ([all-sent? (fold-left (lambda (sent? mailbox recipient) (and (report message mailbox recipient) sent?))
                                #t mailboxes recipients)])
      (smtp-destroy-session session)
      (exit all-sent?))))

(if (< (length (command-line)) 6)
    (fail "usage: mailer HOST:PORT FILE SUBJECT FROM TO ...")
    (apply mail (cdr (command-line))))
