(import (rnrs) (testing) (server) (ssh session) (ssh auth) (ssh shell))

(define name (string-append "[127.0.0.1]:" (number->string port) " "))
(define (key file) (read-file (server-file (string-append file ".pub"))))
(define session (connect #:user "watched" #:identity (server-file "key")))

(define (verdict-of file)
  (session-set! session 'knownhosts file)
  (authenticate-server session))

(define (verdict . parts)
  (apply write-file "hosts" parts)
  (verdict-of "hosts"))

(define (attempts)
  (list (userauth-password! session password) (userauth-agent! session) (userauth-public-key/auto! session)))

(check (verdict-of "hashed") 'ok)
(check (verdict "# a comment\n\nnonsense\n|1|?|? a b\nother," name (key "host")) 'ok)
(check (verdict name (key "stranger") name (key "host")) 'ok)
(check (verdict "[127.0.?.*]:* " (key "host")) 'ok)
(check (verdict "*,!" name (key "host")) 'not-known)
(check (verdict "127.0.0.1 " (key "host")) 'not-known)
(check (verdict "@cert-authority " name (key "host")) 'not-known)

(check (verdict "\n" name (key "stranger")) 'known-changed)
(check (attempts) '(error error error))
(check (contains? (get-error session) "hosts:2") #t)
(check-raises (write-known-host! session) (ssh-error? "has changed"))
(check-raises (rexec session "true") (ssh-error? "not authenticated"))

(check (verdict name (key "host") "@revoked * " (key "host")) 'known-changed)
(check (attempts) '(error error error))
(check (verdict name (key "rsa-key")) 'found-other)
(check (attempts) '(error error error))
(check (verdict-of ".ssh") 'error)
(check (attempts) '(error error error))

;; Of the server's two keys, the known one is asked for.
(write-file "second" name (key "second-host"))
(check (authenticate-server (connect #:knownhosts "second")) 'ok)

;; Recording
(check (verdict "# no line ending") 'not-known)
(write-known-host! session)
(check (authenticate-server session) 'ok)
(check (verdict-of "new/hosts") 'file-not-found)
(write-known-host! session)
(check (authenticate-server session) 'ok)
(check (userauth-password! session password) 'success)

(finish)
