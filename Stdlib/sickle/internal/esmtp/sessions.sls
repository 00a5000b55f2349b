#!r6rs
;;; Making and setting up sessions. (sickle internal esmtp delivery) runs them.
(library (sickle internal esmtp sessions)
  (export smtp-create-session smtp-destroy-session smtp-set-hostname smtp-set-server smtp-get-server-name
          smtp-set-timeout smtp-set-eventcb smtp-set-monitorcb smtp-option-require-all-recipients smtp-etrn-add-node
          session-address)
  (import (rnrs) (only (sickle internal core) foreign-free) (only (sickle internal pointers) require-callback)
          (sickle internal esmtp native) (sickle internal esmtp errors) (sickle internal esmtp arguments)
          (sickle internal esmtp objects) (sickle internal esmtp handles) (sickle internal esmtp constants))

  (define-c
    [smtp_create_session () void*]
    [smtp_destroy_session (void*) int]
    [smtp_set_hostname (void* u8*) int]
    [smtp_set_server (void* u8*) int]
    [smtp_get_server_name (void*) string]
    [smtp_set_timeout (void* int long) long]
    [smtp_option_require_all_recipients (void* boolean) int]
    [smtp_etrn_add_node (void* int u8*) void*])

  (define (session-address who session) (object-address (idle who (live-session who session))))

  (define (smtp-create-session)
    (destroy-dropped!)
    (let ([address (smtp_create_session)])
      (and (outcome address)
           (destroy-when-dropped! (adopt! make-session-handle (make-object 'session #f address))
                                  smtp-destroy-session))))

  (define (smtp-destroy-session session)
    (unless (smtp-session? session) (assertion-violation 'smtp-destroy-session "not a session" session))
    (destroy! 'smtp-destroy-session session
              (lambda (object)
                (smtp_destroy_session (object-address object))
                (foreign-free (or (property object 'chunk) 0)))))

  (define smtp-set-hostname
    (case-lambda
      [(session) (smtp-set-hostname session #f)]
      [(session name)
       (let ([who 'smtp-set-hostname])
         (outcome (smtp_set_hostname (session-address who session) (and name (c-word who name)))))]))

  (define (smtp-set-server session server)
    (let* ([who 'smtp-set-server] [set? (outcome (smtp_set_server (session-address who session) (c-word who server)))])
      (property-set! (live-session who session) 'has-server? set?)
      set?))

  (define (smtp-get-server-name session)
    (smtp_get_server_name (object-address (live-session 'smtp-get-server-name session))))

  ;; C keeps a time-out in an int, where a larger one would wrap round.
  (define (smtp-set-timeout session which milliseconds)
    (let* ([who 'smtp-set-timeout]
           [granted (smtp_set_timeout (session-address who session) (require-int who which)
                                      (min (require-long who milliseconds) (- (expt 2 31) 1)))])
      (when (and (> granted 0) (= (bitwise-and which (bitwise-not Timeout_OVERRIDE_RFC2822_MINIMUM)) Timeout_GREETING))
        (property-set! (live-session who session) 'greeting-timeout granted))
      (outcome granted)))

  (define (smtp-set-eventcb session callback)
    (let ([who 'smtp-set-eventcb])
      (property-set! (live-session who session) 'on-event (require-callback who 'make-smtp-eventcb callback))
      (succeed)))

  (define (smtp-set-monitorcb session callback headers?)
    (let* ([who 'smtp-set-monitorcb] [object (live-session who session)])
      (property-set! object 'monitor (require-callback who 'make-smtp-monitorcb callback))
      (property-set! object 'monitor-headers? headers?)
      (succeed)))

  (define (smtp-option-require-all-recipients session required?)
    (outcome (smtp_option_require_all_recipients (session-address 'smtp-option-require-all-recipients session)
                                                 required?)))

  (define (smtp-etrn-add-node session option domain)
    (let* ([who 'smtp-etrn-add-node]
           [text (c-word who domain)]
           [address (smtp_etrn_add_node (session-address who session) (require-int who option) text)])
      (and (outcome address)
           (let ([node (make-object 'node (live-session who session) address)])
             (property-set! node 'option option)
             (property-set! node 'domain (lend-copy node text))
             (adopt! make-node-handle node))))))
