#!r6rs
;;; Handles, pointers and arguments. No session here has a server.
(import (rnrs) (only (chezscheme) collect collect-maximum-generation eval environment library-exports)
        (vicare email libesmtp)
        (vicare email libesmtp features) (vicare ffi) (testing) (mailing))

(define-syntax check-refused
  (syntax-rules () [(_ expression ...) (begin (check-raises expression assertion-violation?) ...)]))

(check (list HAVE_LIBESMTP HAVE_SMTP_SET_MESSAGE_STR HAVE_SMTP_ETRN_ADD_NODE HAVE_SMTP_GSASL_SET_CONTEXT)
       '(#t #t #t #f))
(check (let ([features '(vicare email libesmtp features)])
         (remp (lambda (feature) (eval feature (environment features))) (library-exports features)))
       '(HAVE_SMTP_GSASL_SET_CONTEXT))
(check (map string? (list (smtp-version) (vicare-libesmtp-version))) '(#t #t))
(check (list (vicare-libesmtp-version-interface-current) (vicare-libesmtp-version-interface-revision)
             (vicare-libesmtp-version-interface-age))
       '(1 0 0))
(check (map (lambda (name) (name 1))
            (list smtp-event->symbol smtp-errno->symbol smtp-timeout->symbol smtp-cb->symbol smtp-hdr->symbol
                  smtp-notify->symbol smtp-e8bitmime->symbol smtp-by->symbol smtp-starttls->symbol smtp-ret->symbol
                  auth->symbol auth-plugin->symbol))
       '(SMTP_EV_MAILSTATUS #f Timeout_ENVELOPE SMTP_CB_WRITING Hdr_PROHIBIT Notify_SUCCESS E8bitmime_7BIT By_NOTIFY
         Starttls_ENABLED Ret_FULL AUTH_USER AUTH_PLUGIN_ANONYMOUS))

;; Pointers
(let ([text (string->cstring "\x3bb;abcd")])
  (pointer-set-c-uint8! text 2 65)
  (check (list (pointer? text) (strlen text) (cstring->string text) (cstring->string text 3))
         '(#t 6 "\x3bb;Abcd" "\x3bb;A"))
  (check (cstring->string (integer->pointer (+ (pointer->integer text) 3))) "bcd")
  (pointer-set-c-signed-int! text 3 -1)
  (check-refused (strlen text) (cstring->string text 8) (pointer-set-c-signed-int! text 4 0)
                 (pointer-set-c-uint8! text -1 0) (pointer-set-c-uint8! text 0 256) (free-c-callback text))
  (free text)
  (free text)
  (check (pointer-null? text) #t)
  (check-refused (strlen text) (strlen (null-pointer)) (pointer-null? 0)))

(define session (smtp-create-session))
(define message (new-message session letter))
(define recipient (only-recipient message))
(define node (smtp-etrn-add-node session 0 "example.test"))
(define context (log-in! session "pw"))

;; Arguments
(check (outcome (smtp-create-session)) '(SMTP_ERR_INVAL "no server has been set"))
(check (let* ([set? (smtp-set-header message "Received" "forged")] [code (smtp-errno)])
         (list set? (smtp-strerror code)))
       '(#f "Invalid API function argument"))
(check (let* ([set? (smtp-set-resent-headers message #f)] [code (smtp-errno)]) (list set? code)) '(#t 0))
(check (list (smtp-gsasl-set-context session #f) (smtp-get-server-name session) (smtp-etrn-add-node session 7 "x"))
       '(#f #f #f))
(for-each (lambda (bad)
            (check-refused (smtp-add-recipient message bad) (smtp-set-reverse-path message bad)
                           (smtp-set-hostname session bad) (smtp-set-header message "Subject" bad)
                           (smtp-set-header message "Cc" bad "a@b") (smtp-set-header message "Cc" "A" bad)
                           (smtp-set-header message bad "value") (smtp-dsn-set-envid message bad)
                           (smtp-dsn-set-orcpt recipient "rfc822" bad) (smtp-etrn-add-node session 0 bad)))
          (list "a\r\nb" "a\nb" "a\rb" "a\x0;b" (string->utf8 "a\nb") (string->cstring "a\nb") (null-pointer) 5))
(check-refused (smtp-add-recipient message (make-string 1000 #\a)) (smtp-dsn-set-envid message (make-string 90 #\+))
               (smtp-dsn-set-ret message 3) (smtp-dsn-set-notify recipient 8) (smtp-set-header message "To" "Bob")
               (smtp-set-header message "Date" "today") (smtp-starttls-set-ctx session (null-pointer))
               (smtp-set-message-fp message (null-pointer)) (smtp-set-eventcb session (make-smtp-monitorcb list))
               (let ([freed (make-smtp-eventcb list)]) (free-c-callback freed) (smtp-set-eventcb session freed))
               (make-smtp-eventcb 'nothing) (make-smtp-status 250 'fine 0 0 0))

;; Statuses and application data
(check (list (smtp-message-transfer-status message) (smtp-reverse-path-status message) (smtp-recipient-status recipient)
             (smtp-etrn-node-status node) (smtp-recipient-check-complete recipient))
       '(#f #f #f #f #f))
(let ([status (make-smtp-status 0 "" 0 0 0)])
  (for-each (lambda (set value) (set status value))
            (list set-smtp-status-code! set-smtp-status-text! set-smtp-status-enh-class! set-smtp-status-enh-subject!
                  set-smtp-status-enh-detail!)
            '(452 "full" 4 2 3))
  (check (map (lambda (get) (get status))
              (list smtp-status? smtp-status-code smtp-status-text smtp-status-enh-class smtp-status-enh-subject
                    smtp-status-enh-detail))
         '(#t 452 "full" 4 2 3)))
(for-each (lambda (get set handle)
            (check (pointer-null? (set handle (string->cstring "first"))) #t)
            (check (cstring->string (set handle (string->cstring "second"))) "first")
            (check (cstring->string (get handle)) "second"))
          (list smtp-get-application-data smtp-message-get-application-data smtp-recipient-get-application-data
                smtp-etrn-get-application-data)
          (list smtp-set-application-data smtp-message-set-application-data smtp-recipient-set-application-data
                smtp-etrn-set-application-data)
          (list session message recipient node))

;; Enumeration gives other handles to the same objects, and discards errors.
(define (visited enumerate make owner)
  (let ([seen #f]) (enumerate owner (make (lambda all (set! seen all) (raise 'discarded)))) seen))
(define seen-message (car (visited smtp-enumerate-messages make-smtp-enumerate-messagecb session)))
(define seen-mailbox (cadr (visited smtp-enumerate-recipients make-smtp-enumerate-recipientcb seen-message)))
(check (list (eq? seen-message message) (smtp-message? seen-message) (cstring->string seen-mailbox))
       '(#f #t "bob@example.test"))
(check (apply (lambda (node option domain) (list (smtp-etrn-node? node) option (cstring->string domain)))
              (visited smtp-etrn-enumerate-nodes make-smtp-etrn-enumerate-nodecb session))
       '(#t 0 "example.test"))
(check (map (lambda (enumerate own) (eq? own (call/cc (lambda (k) (enumerate session k)))))
            (list smtp-enumerate-messages* smtp-etrn-enumerate-nodes*) (list message node))
       '(#t #t))
(check-refused (free seen-mailbox))

;; SASL by hand
(auth-client-init)
(check (list (auth-context? context) (auth-client-enabled context) (auth-mechanism-name context)) '(#t #t #f))
(check (auth-set-mechanism context "PLAIN") #t)
(check-refused (auth-response context #vu8(1)))
(check (list (auth-mechanism-name context) (auth-get-ssf context) (auth-response context #f))
       (list "PLAIN" 0 (string->utf8 "\x0;ann\x0;pw")))
(check (auth-decode context (auth-encode context #vu8(1 0 2))) #vu8(1 0 2))
(check (and (auth-set-external-id context "ann") (auth-set-mechanism context "EXTERNAL") (auth-response context #f))
       (string->utf8 "ann"))
(check (and (auth-set-mechanism-ssf context 128) (auth-set-mechanism context "PLAIN")) #f)
(let ([wordy (log-in! session (make-string 300 #\x))])
  (auth-client-exit)
  (check (and (auth-set-mechanism wordy "PLAIN") (auth-response wordy #f)) #f))

;; Death
(define handles (list session message recipient node context))
(define (alive)
  (map (lambda (alive? handle) (alive? handle))
       (list smtp-session?/alive smtp-message?/alive smtp-recipient?/alive smtp-etrn-node?/alive auth-context?/alive)
       handles))
(define destroyed '())
(for-each (lambda (get set handle)
            (check (get handle) #f)
            (set handle (case-lambda
                          [() 'state]
                          [(dying) (set! destroyed (cons (car (alive)) destroyed)) (raise 'discarded)]))
            (check ((get handle)) 'state))
          (list smtp-session-custom-destructor smtp-message-custom-destructor smtp-recipient-custom-destructor
                smtp-etrn-node-custom-destructor auth-context-custom-destructor)
          (list set-smtp-session-custom-destructor! set-smtp-message-custom-destructor!
                set-smtp-recipient-custom-destructor! set-smtp-etrn-node-custom-destructor!
                set-auth-context-custom-destructor!)
          handles)
(for-each (lambda (twice) (auth-destroy-context context) (smtp-destroy-session session)) '(1 2))
(check (list destroyed (alive) (smtp-session? session) (smtp-recipient? recipient))
       '((#t #t #t #t #t) (#f #f #f #f #f) #t #t))
(check-refused (smtp-start-session session) (smtp-add-recipient seen-message "a@b") (smtp-recipient-status recipient)
               (smtp-etrn-node-status node) (auth-set-mechanism context "PLAIN") (cstring->string seen-mailbox))

(let ([collected 0])
  (do ([i 0 (+ i 1)]) ((= i 20))
    (set-smtp-session-custom-destructor! (smtp-create-session) (lambda (dropped) (set! collected (+ collected 1)))))
  (collect (collect-maximum-generation))
  (smtp-create-session)
  (check (> collected 15) #t))

(finish)
