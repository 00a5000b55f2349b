#!r6rs
;;; STARTTLS. Each session gets an OpenSSL context of its own: libESMTP 1.1.0 would share one between sessions, and go
;;; on using it after the first of them had freed it.
(library (sickle internal esmtp tls)
  (export smtp-starttls-enable smtp-starttls-set-ctx smtp-starttls-set-password-cb prepare-tls! finish-tls!)
  (import (rnrs) (only (sickle internal chez foreign forms) foreign-callable)
          (only (sickle internal pointers) pointer? pointer-null? usable-address require-callback call-with-loan)
          (sickle internal esmtp native) (sickle internal esmtp errors) (sickle internal esmtp arguments)
          (sickle internal esmtp objects) (sickle internal esmtp handles) (sickle internal esmtp constants))

  (define-c
    [smtp_starttls_enable (void* int) int]
    [smtp_starttls_set_ctx (void* void*) int]
    [TLS_client_method () void*]
    [SSL_CTX_new (void*) void*]
    [SSL_CTX_free (void*) void]
    [SSL_CTX_set_default_verify_paths (void*) boolean]
    [SSL_CTX_load_verify_locations (void* string string) boolean]
    [SSL_CTX_set_default_passwd_cb (void* void*) void]
    [SSL_CTX_use_certificate_chain_file (void* string) boolean]
    [SSL_CTX_use_PrivateKey_file (void* string int) boolean]
    [ERR_clear_error () void])

  (define pem-format 1)

  (define password-procedure #f)

  (define (smtp-starttls-enable session how)
    (let* ([who 'smtp-starttls-enable] [object (idle who (live-session who session))])
      (and (outcome (smtp_starttls_enable (object-address object)
                                          (require-constant who how smtp-starttls->symbol "Starttls_")))
           (begin (property-set! object 'starttls? (not (= how Starttls_DISABLED))) #t))))

  ;; C takes a reference of its own.
  (define (smtp-starttls-set-ctx session context)
    (let* ([who 'smtp-starttls-set-ctx] [object (idle who (live-session who session))])
      (and (outcome (smtp_starttls_set_ctx (object-address object) (usable-address who context 0 0)))
           (begin (property-set! object 'tls-context 'given) #t))))

  (define (smtp-starttls-set-password-cb callback)
    (set! password-procedure
          (and (not (and (pointer? callback) (pointer-null? callback)))
               (require-callback 'smtp-starttls-set-password-cb 'make-smtp-starttls-passwordcb callback)))
    (succeed))

  ;; Without a callback there is no password; OpenSSL itself would wait for one at the terminal.
  (define (password-entry entry-for)
    (define (supply buffer size writing? unused)
      (discarding-errors 0
        (let ([length (and password-procedure
                           (call-with-loan buffer size
                                           (lambda (pointer) (password-procedure pointer size (not writing?)))))])
          (if (and (fixnum? length) (<= 0 length size)) length 0))))
    (entry-for (foreign-callable supply (void* int boolean void*) int)))

  ;; One of the files that libESMTP reads its settings from, if it exists.
  (define (setting name)
    (let* ([folder (or (environment-variable "XDG_CONFIG_DIR")
                       (string-append (or (environment-variable "HOME") "") "/.config"))]
           [path (string-append folder "/libesmtp/" name)])
      (and (file-exists? path) path)))

  ;; Gives the file that is unusable, or #f.
  (define (configure! context)
    (let ([authorities (setting "ca.pem")] [folder (setting "ca")] [identity (setting "private/smtp-starttls.pem")])
      (unless (or authorities folder) (SSL_CTX_set_default_verify_paths context))
      (cond [(and (or authorities folder) (not (SSL_CTX_load_verify_locations context authorities folder)))
             (or authorities folder)]
            [(and identity (not (and (SSL_CTX_use_certificate_chain_file context identity)
                                     (SSL_CTX_use_PrivateKey_file context identity pem-format))))
             identity]
            [else #f])))

  (define (make-context! session entry-for)
    (let ([context (SSL_CTX_new (TLS_client_method))])
      (if (zero? context)
          "OpenSSL cannot make a context"
          (dynamic-wind
            (lambda () (SSL_CTX_set_default_passwd_cb context (password-entry entry-for)))
            (lambda ()
              (cond [(configure! context) => (lambda (file) (string-append "OpenSSL cannot use " file))]
                    [else (smtp_starttls_set_ctx (object-address session) context)
                          (property-set! session 'tls-context context)
                          #f]))
            (lambda () (SSL_CTX_free context))))))

  ;; Gives the reason why TLS cannot be used, or #f. ENTRY-FOR is from call-with-entries.
  (define (prepare-tls! session entry-for)
    (let ([context (property session 'tls-context)])
      (cond [(or (not (property session 'starttls?)) (eq? context 'given)) #f]
            [context (SSL_CTX_set_default_passwd_cb context (password-entry entry-for)) #f]
            [else (make-context! session entry-for)])))

  ;; An error left in the thread's queue would be blamed on the next connection, even one of .NET's.
  (define (finish-tls! session)
    (when (property session 'starttls?) (ERR_clear_error))))
