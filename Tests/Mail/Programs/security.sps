#!r6rs
;;; The servers are: trusted, untrusted, trusted for another name, and without TLS.
(import (rnrs) (only (chezscheme) load-shared-object foreign-procedure) (vicare email libesmtp)
        (vicare email libesmtp constants) (vicare ffi) (testing) (mailing))

(define (secure-session n password)
  (let ([session (new-session n "client.test")])
    (new-message session letter)
    (smtp-starttls-enable session Starttls_REQUIRED)
    (log-in! session password)
    session))

(do ([i 0 (+ i 1)]) ((= i 2)) (check (outcome (secure-session 1 "s\xe9;same")) 'sent))

(let ([session (secure-session 1 "wrong")])
  (check (smtp-start-session session) #f)
  (check (smtp-errno) SMTP_ERR_CLIENT_ERROR)
  (check (substring (smtp-failure-reason session) 0 26) "authentication failed: 535")
  (auth-destroy-context (log-in! session "gone"))
  (check-raises (smtp-start-session session) assertion-violation?)
  (log-in! session "s\xe9;same")
  (check (outcome session) 'sent))

(check (outcome (secure-session 2 "s\xe9;same")) '(SMTP_ERR_CLIENT_ERROR "the server's certificate is not trusted"))
(check (outcome (secure-session 3 "s\xe9;same"))
       '(SMTP_ERR_CLIENT_ERROR "the server's certificate is for another name"))
(check (outcome (secure-session 4 "s\xe9;same"))
       '(SMTP_ERR_EXTENSION_NOT_AVAILABLE "the server does not offer STARTTLS"))

;; A context of the program's own, which the session keeps alive.
(load-shared-object (if (file-exists? "/proc/self") "libssl.so.3" "libssl.3.dylib"))
(let ([session (secure-session 1 "s\xe9;same")]
      [context ((foreign-procedure "SSL_CTX_new" (void*) void*) ((foreign-procedure "TLS_client_method" () void*)))])
  ((foreign-procedure "SSL_CTX_load_verify_locations" (void* string string) int) context "trusted.pem" #f)
  (check (smtp-starttls-set-ctx session (integer->pointer context)) #t)
  ((foreign-procedure "SSL_CTX_free" (void*) void) context)
  (check (outcome session) 'sent))

(finish)
