#!r6rs
;;; DSN, SIZE, 8BITMIME, DELIVERBY, CHUNKING and ETRN, against the scripted server.
(import (rnrs) (vicare email libesmtp) (vicare email libesmtp constants) (testing) (mailing))

(define dotted "Subject: Dots\r\n\r\n.\r\n..two\r\nGr\xfc;\xdf;e\r\n")

(define (parts status)
  (map (lambda (get) (get status))
       (list smtp-status-code smtp-status-enh-class smtp-status-enh-subject smtp-status-enh-detail smtp-status-text)))

(let* ([session (new-session 1 "DSN.SIZE.8BITMIME.ENHANCEDSTATUSCODES")]
       [message (new-message session dotted)]
       [bob (only-recipient message)]
       [nobody (smtp-add-recipient message "nobody@example.test")])
  (check (and (smtp-dsn-set-ret message Ret_HDRS) (smtp-dsn-set-envid message "a+b")
              (smtp-dsn-set-notify bob (bitwise-ior Notify_SUCCESS Notify_DELAY))
              (smtp-dsn-set-orcpt bob "rfc822" "robert@example.test") (smtp-dsn-set-notify nobody Notify_NEVER)
              (smtp-size-set-estimate message 4321) (smtp-8bitmime-set-body message E8bitmime_8BITMIME)
              (smtp-start-session session))
         #t)
  (check (map parts (list (smtp-recipient-status nobody) (smtp-message-transfer-status message)))
         '((550 5 1 1 "no such user\r\n") (250 2 6 0 "queued\r\n")))
  (check (and (smtp-message-reset-status message) (smtp-recipient-reset-status bob)) #t)
  (check (list (smtp-message-transfer-status message) (smtp-recipient-check-complete bob)) '(#f #f))
  (check (outcome session) 'sent))

(let ([session (new-session 1 "DELIVERBY.PIPELINING")])
  (for-each (lambda (time mode trace) (check (smtp-deliverby-set-mode (new-message session letter) time mode trace) #t))
            '(120 60 0 -5) (list By_NOTIFY By_RETURN By_NOTSET By_NOTIFY) '(0 1 0 1))
  (check (outcome session) 'sent))

(let ([session (new-session 1 "CHUNKING.BINARYMIME")])
  (smtp-8bitmime-set-body (new-message session dotted) E8bitmime_BINARYMIME)
  (check (outcome session) 'sent))

(let* ([session (new-session 1 "ETRN.AUTH")] [node (smtp-etrn-add-node session 0 "example.test")])
  (smtp-etrn-add-node session (char->integer #\@) "other.test")
  (log-in! session "pw")
  (check (smtp-start-session session) #t)
  (check (smtp-status-code (smtp-etrn-node-status node)) 250))

;; Extensions that the server lacks
(define unavailable '(SMTP_ERR_EXTENSION_NOT_AVAILABLE "Requested SMTP extension not available"))
(let ([session (new-session 1 "AUTH")])
  (smtp-etrn-add-node session 0 "example.test")
  (log-in! session "pw")
  (check (outcome session) unavailable))
(let ([session (new-session 1 "plain")])
  (smtp-8bitmime-set-body (new-message session letter) E8bitmime_8BITMIME)
  (check (outcome session) unavailable))

(let* ([session (new-session 1 "strict")] [message (new-message session letter)])
  (smtp-add-recipient message "nobody@example.test")
  (check (and (smtp-option-require-all-recipients session #t) (smtp-start-session session)) #t)
  (check (list (smtp-message-transfer-status message) (smtp-recipient-check-complete (only-recipient message)))
         '(#f #f)))

(finish)
