#!r6rs
;;; Follows a running session through its events and traffic. libESMTP reports success whenever it has connected, and
;;; keeps the server's reason for refusing a login to itself.
(library (sickle internal esmtp dialogue)
  (export make-dialogue dialogue-connected? dialogue-progressed? dialogue-refusal dialogue-refused-login
          dialogue-tls-trouble note-event! note-read! note-write! all-complete?)
  (import (rnrs) (only (sickle internal core) foreign-set! $foreign-bytes)
          (sickle internal esmtp objects) (sickle internal esmtp constants)
          (only (sickle internal esmtp errors) forget-c-error!)
          (only (sickle internal esmtp statuses) smtp-recipient-check-complete)
          (only (sickle internal esmtp auth) attach-auth!))

  ;; WAITING are the messages whose MAIL command has had no reply. PARTIAL is the start of a reply's line.
  (define-record-type dialogue
    (fields session auth (mutable waiting) (mutable partial) (mutable logging-in?) (mutable connected?)
            (mutable progressed?) (mutable refusal) (mutable refused-login) (mutable tls-trouble))
    (protocol (lambda (new) (lambda (session auth) (new session auth '() "" #f #f #f #f #f #f)))))

  (define (all-complete? message)
    (for-all (lambda (recipient) (smtp-recipient-check-complete (object-handle recipient))) (object-children message)))

  (define tls-troubles
    `((,SMTP_EV_EXTNA_STARTTLS . "the server does not offer STARTTLS")
      (,SMTP_EV_INVALID_PEER_CERTIFICATE . "the server's certificate is not trusted")
      (,SMTP_EV_NO_PEER_CERTIFICATE . "the server has no certificate")
      (,SMTP_EV_WRONG_PEER_CERTIFICATE . "the server's certificate is for another name")
      (,SMTP_EV_WEAK_CIPHER . "the server chose a weak cipher")
      (,SMTP_EV_NO_CLIENT_CERTIFICATE . "the client's key cannot be read")
      (,SMTP_EV_UNUSABLE_CLIENT_CERTIFICATE . "the client's certificate is unusable")))

  (define (note-event! dialogue event)
    (cond [(= event SMTP_EV_CONNECT)
           ;; Another of the server's addresses may have been tried first.
           (forget-c-error!)
           (dialogue-connected?-set! dialogue #t)
           (dialogue-partial-set! dialogue "")
           (dialogue-waiting-set! dialogue (remp all-complete? (messages-of (dialogue-session dialogue))))]
          [(= event SMTP_EV_MAILSTATUS)
           (dialogue-progressed?-set! dialogue #t)
           (dialogue-waiting-set! dialogue (cdr (dialogue-waiting dialogue)))]
          [(= event SMTP_EV_ETRNSTATUS) (dialogue-progressed?-set! dialogue #t)]
          [(assv event tls-troubles) => (lambda (trouble) (dialogue-tls-trouble-set! dialogue (cdr trouble)))]))

  ;; One character for each byte.
  (define (text-at address length)
    (list->string (map integer->char (bytevector->u8-list ($foreign-bytes address length)))))

  (define (matches? text start word)
    (let ([end (+ start (string-length word))])
      (and (<= 0 start end (string-length text)) (string-ci=? (substring text start end) word))))

  ;; Calls VISIT with each whole line, less its end, and where it starts. Returns the rest.
  (define (for-each-line visit text)
    (let scan ([start 0] [i 0])
      (cond [(= i (string-length text)) (substring text start i)]
            [(char=? (string-ref text i) #\newline)
             (visit (substring text start (if (and (> i start) (matches? text (- i 1) "\r")) (- i 1) i)) start)
             (scan (+ i 1) (+ i 1))]
            [else (scan start (+ i 1))])))

  (define (note-reply! dialogue line)
    (cond [(or (matches? line 0 "4") (matches? line 0 "5"))
           (dialogue-refusal-set! dialogue line)
           (when (dialogue-logging-in? dialogue) (dialogue-refused-login-set! dialogue line))]
          [(matches? line 0 "235") (dialogue-refused-login-set! dialogue #f)]
          [(and (matches? line 0 "250") (matches? line 4 "ETRN") (or (= (string-length line) 8) (matches? line 8 " ")))
           (attach-auth! (dialogue-session dialogue) (dialogue-auth dialogue))]))

  (define (note-read! dialogue address length)
    (dialogue-partial-set! dialogue
                           (for-each-line (lambda (line start) (note-reply! dialogue line))
                                          (string-append (dialogue-partial dialogue) (text-at address length)))))

  ;; See smtp-deliverby-set-mode. The BY parameter comes last, and only a T can follow its mode.
  (define (correct-by-mode! message line address)
    (let* ([end (string-length line)] [at (- end (if (matches? line (- end 1) "T") 2 1))])
      (when (and (memv (property message 'by-mode) (list By_NOTIFY By_RETURN))
                 (let back ([i (- at 1)])
                   (or (matches? line (- i 3) " BY=")
                       (and (or (char-numeric? (string-ref line i)) (matches? line i "-")) (back (- i 1))))))
        (foreign-set! 'char address at (if (= (property message 'by-mode) By_NOTIFY) #\N #\R)))))

  (define (note-command! dialogue line address)
    (let ([waiting (dialogue-waiting dialogue)])
      (cond [(matches? line 0 "AUTH ") (dialogue-logging-in?-set! dialogue #t)]
            [(matches? line 0 "ETRN ") (dialogue-logging-in?-set! dialogue #f)]
            [(matches? line 0 "MAIL FROM:")
             (dialogue-logging-in?-set! dialogue #f)
             (when (pair? waiting) (correct-by-mode! (car waiting) line address))]
            ;; With no mail to send, C would crash after logging in to a server that lacks ETRN. So the context is
            ;; withheld until the server has offered that.
            [(and (matches? line 0 "EHLO ") (null? waiting)) (attach-auth! (dialogue-session dialogue) #f)])))

  (define (note-write! dialogue address length)
    (for-each-line (lambda (line start) (note-command! dialogue line (+ address start))) (text-at address length))))
