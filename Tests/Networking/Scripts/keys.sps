;;; Runs without an agent.
(import (rnrs) (testing) (server) (ssh session) (ssh auth))

(define (attempt authenticate cause . options)
  (let* ([session (apply connect options)] [result (authenticate session)])
    (disconnect! session)
    (if (contains? (get-error session) cause) result (get-error session))))

(define (with-key name cause)
  (attempt userauth-public-key/auto! cause #:identity (server-file name)))

(check (attempt userauth-agent! "SSH_AUTH_SOCK") 'error)
(check (attempt userauth-public-key/auto! "no key") 'denied)
(check (with-key "key" "") 'success)
(check (with-key "rsa-key" "") 'success)
(check (with-key "stranger" "denied the key") 'denied)
(check (with-key "locked-key" "passphrase") 'error)
(check (with-key "config" "cannot read the key") 'error)
(check (with-key "absent" "cannot read the key") 'error)

(write-file ".ssh/id_ed25519" (read-file (server-file "key")))
(check (attempt userauth-public-key/auto! "") 'success)

(finish)
