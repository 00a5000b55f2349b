#!r6rs
;;; The servers are: the scripted one, a port that refuses connections, and one that greets with a refusal.
(import (rnrs) (only (chezscheme) directory-list) (vicare email libesmtp) (vicare email libesmtp constants)
        (vicare ffi) (testing) (mailing))

(define (session-with n name text)
  (let ([session (new-session n name)]) (new-message session text) session))

(define dropped '(SMTP_ERR_DROPPED_CONNECTION "SMTP server dropped connection"))

(define long-letter
  (do ([text letter (string-append text text)]) ((> (string-length text) 300000) text)))

;; The callback gives half a letter, and then calls FAIL.
(define (broken-session name fail)
  (let ([session (new-session 1 name)] [half (string->cstring letter)] [given? #f])
    (smtp-set-messagecb (new-message session "")
                        (make-smtp-messagecb
                          (lambda (state length)
                            (cond [(pointer-null? length) (null-pointer)]
                                  [given? (fail length)]
                                  [else (set! given? #t) (pointer-set-c-signed-int! length 0 (strlen half)) half]))))
    session))

(define (try-each-fault)
  (let ([session (session-with 2 "plain" letter)])
    (check (smtp-start-session session) #f)
    (check (list (negative? (smtp-errno)) (smtp-strerror (smtp-errno))) '(#t "Connection refused"))
    (smtp-destroy-session session))
  (check (outcome (session-with 3 "plain" letter))
         '(SMTP_ERR_INVALID_RESPONSE_STATUS "the server refused: 554 no service here"))
  (check (outcome (session-with 1 "hangup" letter)) dropped)
  (check (outcome (session-with 1 "hangup" long-letter)) dropped)
  (check (outcome (session-with 1 "rude" letter)) 'sent)
  (for-each (lambda (name)
              (for-each (lambda (fail)
                          (check (outcome (broken-session name fail))
                                 '(SMTP_ERR_CLIENT_ERROR "the message callback failed")))
                        (list raise
                              (lambda (length) 'no-pointer)
                              (lambda (length) (pointer-set-c-signed-int! length 0 99) (string->cstring "short"))))
              (check (call/cc (lambda (k) (outcome (broken-session name (lambda (length) (k 'escaped)))))) 'escaped))
            '("broken" "broken.CHUNKING")))

(define (descriptors) (if (file-exists? "/dev/fd") (length (directory-list "/dev/fd")) 0))

;; The first round loads assemblies, which stay open.
(descriptors)
(try-each-fault)
(let ([before (descriptors)])
  (do ([i 0 (+ i 1)]) ((= i 5)) (try-each-fault))
  (check (< (- (descriptors) before) 5) #t))

(let ([session (session-with 1 "silent" letter)])
  (check (smtp-set-timeout session (bitwise-ior Timeout_GREETING Timeout_OVERRIDE_RFC2822_MINIMUM) 1000) #t)
  (check (outcome session) dropped))

;; What was not delivered goes out when the session is started again.
(let ([session (session-with 1 "hangup" letter)])
  (check (smtp-start-session session) #f)
  (smtp-set-hostname session "again")
  (check (outcome session) 'sent))

(let ([session (new-session 1 "plain")])
  (smtp-add-recipient (smtp-add-message session) "bob@example.test")
  (check (outcome session) '(SMTP_ERR_INVAL "a message has no text")))

(finish)
