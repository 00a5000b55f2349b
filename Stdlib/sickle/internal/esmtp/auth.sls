#!r6rs
;;; AUTH: libESMTP's SASL client, and its use by a session.
(library (sickle internal esmtp auth)
  (export auth-client-init auth-client-exit auth-create-context auth-destroy-context auth-set-mechanism-flags
          auth-set-mechanism-ssf auth-set-interact-cb auth-client-enabled auth-set-mechanism auth-mechanism-name
          auth-response auth-get-ssf auth-encode auth-decode auth-set-external-id smtp-auth-set-context
          smtp-gsasl-set-context session-auth prepare-auth! attach-auth!)
  (import (rnrs)
          (only (sickle internal core) foreign-set! $foreign-bytes $foreign-text $foreign-text-form foreign-free
                $foreign-copy)
          (only (sickle internal chez foreign forms) foreign-callable define-ftype ftype-ref)
          (only (sickle internal pointers) require-callback usable-address)
          (sickle internal esmtp native) (sickle internal esmtp errors) (sickle internal esmtp arguments)
          (sickle internal esmtp objects) (sickle internal esmtp handles) (sickle internal esmtp entries)
          (only (sickle internal esmtp sessions) session-address))

  (define-ftype request (struct [name void*] [flags unsigned] [prompt void*] [size unsigned]))

  (define-c
    [auth_client_init () void]
    [auth_create_context () void*]
    [auth_destroy_context (void*) int]
    [auth_set_mechanism_flags (void* unsigned unsigned) boolean]
    [auth_set_mechanism_ssf (void* int) boolean]
    [auth_set_interact_cb (void* void* void*) boolean]
    [auth_set_mechanism (void* u8*) boolean]
    [auth_mechanism_name (void*) string]
    [auth_response (void* u8* u8*) void*]
    [auth_get_ssf (void*) int]
    [auth_encode (u8* u8* void* int void*) void]
    [auth_decode (u8* u8* void* int void*) void]
    [auth_set_external_id (void* u8*) boolean]
    [smtp_auth_set_context (void* void*) int]
    [smtp_gsasl_set_context (void* void*) int])

  (define (auth-client-init) (auth_client_init))

  ;; C's would unload the mechanisms, which a context on any thread may still use; so they stay loaded.
  (define (auth-client-exit) (destroy-dropped!))

  (define (auth-create-context)
    (destroy-dropped!)
    (auth_client_init)
    (let ([address (auth_create_context)])
      (and (not (zero? address))
           (destroy-when-dropped! (adopt! make-auth-handle (make-object 'auth #f address)) auth-destroy-context))))

  (define (auth-destroy-context context)
    (unless (auth-context? context) (assertion-violation 'auth-destroy-context "not an AUTH context" context))
    (destroy! 'auth-destroy-context context (lambda (auth) (auth_destroy_context (object-address auth)))))

  (define (idle-auth who context) (idle who (live-auth who context)))
  (define (auth-address who context) (object-address (idle-auth who context)))

  (define (auth-set-mechanism-flags context set clear)
    (let ([who 'auth-set-mechanism-flags])
      (auth_set_mechanism_flags (auth-address who context) (require-int who set) (require-int who clear))))

  (define (auth-set-mechanism-ssf context strength)
    (let ([who 'auth-set-mechanism-ssf])
      (auth_set_mechanism_ssf (auth-address who context) (require-int who strength))))

  (define (auth-set-interact-cb context callback)
    (let ([who 'auth-set-interact-cb])
      (property-set! (idle-auth who context) 'interact (require-callback who 'make-auth-interact callback))
      #t))

  (define (auth-client-enabled context) (and (property (live-auth 'auth-client-enabled context) 'interact) #t))

  (define (auth-set-mechanism context name)
    (let ([auth (idle-auth 'auth-set-mechanism context)])
      (property-set! auth 'started? #f)
      (auth_set_mechanism (object-address auth) (c-word 'auth-set-mechanism name))))

  (define (auth-mechanism-name context)
    (auth_mechanism_name (object-address (live-auth 'auth-mechanism-name context))))

  (define (auth-get-ssf context) (auth_get_ssf (object-address (live-auth 'auth-get-ssf context))))

  (define (auth-set-external-id context identity)
    (let ([auth (idle-auth 'auth-set-external-id context)])
      (property-set! auth 'external-id? (and identity #t))
      (auth_set_external_id (object-address auth) (and identity (c-line 'auth-set-external-id identity)))))

  (define (text-at address) ($foreign-text address ($foreign-text-form 'string)))

  ;; The mechanisms copy answers into buffers of a fixed size without looking, and keep pointers to them.
  (define (answer! auth requests results index)
    (let* ([given ((property auth 'interact) (text-at (ftype-ref request (name) requests index))
                                             (ftype-ref request (flags) requests index)
                                             (text-at (ftype-ref request (prompt) requests index)))]
           [bytes (and given (buffer-bytes 'make-auth-interact given))]
           [limit (ftype-ref request (size) requests index)])
      (and bytes
           (or (zero? limit) (<= (bytevector-length bytes) limit))
           (begin (foreign-set! 'void* results (* 8 index) (keep-copy! auth bytes)) #t))))

  ;; ENTRY-FOR is from call-with-entries.
  (define (prepare-auth! auth entry-for)
    (define (interact requests results count unused)
      (free-copies! auth)
      (discarding-errors #f
        (let next ([index 0])
          (or (= index count) (and (answer! auth requests results index) (next (+ index 1)))))))
    (auth_set_interact_cb (object-address auth)
                          (if (property auth 'interact)
                              (entry-for (foreign-callable interact ((* request) void* int void*) boolean))
                              0)
                          0))

  (define (int-cell value) (sint-list->bytevector (list value) (native-endianness) 4))

  (define (require-bytevector who value)
    (if (bytevector? value) value (assertion-violation who "not a bytevector" value)))

  ;; A CHALLENGE of #f starts an exchange. Gives a bytevector, or #f if the mechanism has nothing to say.
  (define (auth-response context challenge)
    (let* ([who 'auth-response]
           [auth (idle-auth who context)]
           [length (int-cell (if challenge (bytevector-length (require-bytevector who challenge)) 0))]
           [mechanism (auth-mechanism-name context)])
      (when (and challenge (not (property auth 'started?)))
        (assertion-violation who "the exchange has not been started with a challenge of #f" context))
      (and mechanism
           (property auth (if (string=? mechanism "EXTERNAL") 'external-id? 'interact))
           (call-with-entries
             (lambda (entry-for)
               (prepare-auth! auth entry-for)
               (property-set! auth 'started? #t)
               (let ([response (dynamic-wind
                                 (lambda () (object-running?-set! auth #t))
                                 (lambda () (auth_response (object-address auth) (and challenge (terminated challenge))
                                                           length))
                                 (lambda () (object-running?-set! auth #f)))])
                 (and (not (zero? response)) ($foreign-bytes response (bytevector-s32-native-ref length 0)))))))))

  ;; A mechanism with no security layer leaves the two cells as they are, and so the data.
  (define (recode who function context data)
    (let* ([address (auth-address who context)]
           [source ($foreign-copy (require-bytevector who data))]
           [result (uint-list->bytevector (list source) (native-endianness) 8)]
           [length (int-cell (bytevector-length data))])
      (function result length source (bytevector-length data) address)
      (let ([copy ($foreign-bytes (bytevector-u64-native-ref result 0) (bytevector-s32-native-ref length 0))])
        (foreign-free source)
        copy)))

  (define (auth-encode context data) (recode 'auth-encode auth_encode context data))
  (define (auth-decode context data) (recode 'auth-decode auth_decode context data))

  ;; C is given the context only while the session runs, so either may be destroyed first.
  (define (smtp-auth-set-context session context)
    (let* ([who 'smtp-auth-set-context] [object (idle who (live-session who session))])
      (when context (live-auth who context))
      (property-set! object 'auth context)
      (succeed)))

  (define (session-auth who session)
    (let ([context (property session 'auth)])
      (and context (idle-auth who context))))

  (define (attach-auth! session auth)
    (smtp_auth_set_context (object-address session) (if auth (object-address auth) 0)))

  (define (smtp-gsasl-set-context session context)
    (let* ([who 'smtp-gsasl-set-context]
           [address (session-address who session)]
           [gsasl (if context (usable-address who context 0 0) 0)])
      (and (has-entry? "smtp_gsasl_set_context") (outcome (smtp_gsasl_set_context address gsasl))))))
