#!r6rs
;;; What the mail tests share. Their arguments are the servers that the test has opened for them.
(library (mailing)
  (export server letter new-session new-message only-recipient log-in! outcome)
  (import (rnrs) (vicare email libesmtp) (vicare email libesmtp constants) (vicare ffi))

  (define (server n) (list-ref (command-line) n))

  (define letter "Subject: Greetings\r\n\r\nGr\xfc;\xdf;e\r\n\r\nThe end.\r\n")

  ;; The scripted server acts on the NAME.
  (define (new-session n name)
    (let ([session (smtp-create-session)])
      (assert (and (smtp-set-server session (server n)) (smtp-set-hostname session name)))
      session))

  (define (new-message session text)
    (let ([message (smtp-add-message session)])
      (assert (and (smtp-set-reverse-path message "ann@example.test")
                   (smtp-add-recipient message "bob@example.test")
                   (smtp-set-message-str message text)))
      message))

  (define (only-recipient message)
    (call/cc (lambda (return) (smtp-enumerate-recipients* message return))))

  (define (log-in! session password)
    (let ([context (auth-create-context)]
          [ask (make-auth-interact
                 (lambda (name flags prompt) (if (zero? (bitwise-and flags AUTH_PASS)) "ann" password)))])
      (assert (and (auth-set-mechanism-flags context AUTH_PLUGIN_PLAIN 0)
                   (auth-set-interact-cb context ask)
                   (smtp-auth-set-context session context)))
      (free-c-callback ask)
      context))

  ;; Runs and destroys SESSION. Gives sent, or the error's name and the reason.
  (define (outcome session)
    (let* ([sent? (smtp-start-session session)]
           [result (if sent? 'sent (list (smtp-errno->symbol (smtp-errno)) (smtp-failure-reason session)))])
      (smtp-destroy-session session)
      result)))
