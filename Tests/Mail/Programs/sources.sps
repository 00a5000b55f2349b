#!r6rs
;;; Sends a letter from each kind of source, watches a session, and sets headers.
(import (rnrs) (only (chezscheme) load-shared-object foreign-procedure collect) (vicare email libesmtp)
        (vicare email libesmtp constants) (vicare ffi) (testing) (mailing))

(define session (new-session 1 "client.test"))

;; The text is copied, so the pointer may be freed at once.
(define first (let* ([text (string->cstring letter)] [message (new-message session text)]) (free text) message))
(new-message session (string->utf8 letter))

;; PARTS are strings. A null LENGTH asks to start again.
(define (message-from parts)
  (let* ([rest '()]
         [text (null-pointer)]
         [callback (make-smtp-messagecb
                     (lambda (state length)
                       (free text)
                       (cond [(pointer-null? length) (set! rest parts)]
                             [(pair? rest)
                              (set! text (string->cstring (car rest)))
                              (set! rest (cdr rest))
                              (pointer-set-c-signed-int! length 0 (strlen text))])
                       text))])
    (check (smtp-set-messagecb (new-message session "") callback) #t)
    (free-c-callback callback)))
(message-from (list letter))
(message-from (map string (string->list letter)))

(load-shared-object #f)
(call-with-port (open-file-output-port "letter.txt") (lambda (port) (put-bytevector port (string->utf8 letter))))
(check (smtp-set-message-fp (new-message session "")
                            (integer->pointer ((foreign-procedure "fopen" (string string) void*) "letter.txt" "rb")))
       #t)

(message-from (do ([i 19999 (- i 1)] [lines '() (cons (string-append "line " (number->string i) "\r\n") lines)])
                  ((< i 0) (cons "\r\n" lines))))
(collect)
(check (smtp-start-session session) #t)
(check (list (smtp-errno) (smtp-failure-reason session) (smtp-recipient-check-complete (only-recipient first))
             (map smtp-status-code (list (smtp-reverse-path-status first) (smtp-message-transfer-status first))))
       '(0 #f #t (250 250)))
(check (outcome session) '(SMTP_ERR_NOTHING_TO_DO "Nothing to do"))

(let* ([session (new-session 1 "client.test")]
       [message (new-message session "Subject: Old\r\nX-Secret: 1\r\nX-Kept: as it was\r\n\r\nText\r\n")]
       [events '()] [traffic '()] [buffer #f] [refusals '()])
  (define (refused? thunk) (guard (c [#t (assertion-violation? c)]) (thunk) #f))
  (smtp-set-eventcb session
                    (make-smtp-eventcb
                      (lambda (seen event)
                        (unless (= event SMTP_EV_MESSAGEDATA) (set! events (cons (smtp-event->symbol event) events)))
                        (when (= event SMTP_EV_CONNECT)
                          (set! refusals (map refused? (list (lambda () (smtp-start-session seen))
                                                             (lambda () (smtp-destroy-session session))
                                                             (lambda () (smtp-destroy-session seen))))))
                        (raise 'discarded))))
  (smtp-set-monitorcb session
                      (make-smtp-monitorcb
                        (lambda (text length direction)
                          (set! buffer text)
                          (set! traffic
                                (cons (list (smtp-cb->symbol direction) (cstring->string text length)) traffic))))
                      #t)
  (check (and (smtp-set-header-option message "Subject" Hdr_OVERRIDE) (smtp-set-header message "Subject" "Replaced")
              (smtp-set-header-option message "X-Kept" Hdr_OVERRIDE)
              (smtp-set-header-option message "X-Secret" Hdr_PROHIBIT)
              (smtp-set-header message "To" "Bob \"B\" Brown" "bob@example.test")
              (smtp-set-header message "Date" 1000000000) (smtp-set-header message "Message-Id" "one@example.test"))
         #t)
  (check (outcome session) 'sent)
  (check (reverse events)
         '(SMTP_EV_CONNECT SMTP_EV_MAILSTATUS SMTP_EV_RCPTSTATUS SMTP_EV_MESSAGESENT SMTP_EV_DISCONNECT))
  (check refusals '(#t #t #f))
  (check (map (lambda (entry) (and (member entry traffic) #t))
              '((SMTP_CB_WRITING "EHLO client.test\r\n") (SMTP_CB_HEADERS "X-Kept: as it was\r\n")))
         '(#t #t))
  (check (caar (reverse traffic)) 'SMTP_CB_READING)
  (check-raises (cstring->string buffer 1) assertion-violation?))

(finish)
