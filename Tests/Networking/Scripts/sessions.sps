(import (rnrs) (testing) (server) (ssh session) (ssh auth) (ssh shell))

;; Options
(let ([session (make-session 'host "example.invalid" #:log-verbosity 'rare)])
  (check (map session? (list session 'session)) '(#t #f))
  (check (map (lambda (name) (session-get session name)) '(host port identity timeout log-verbosity))
         '("example.invalid" 22 #f 30 rare))
  (check (string? (session-get session 'user)) #t)
  (session-set! session 'port 2200)
  (check (session-get session #:port) 2200)
  (check-raises (session-set! session 'port 0) assertion-violation?)
  (check-raises (session-get session 'colour) assertion-violation?)
  (check (list (connected? session) (authenticate-server session) (userauth-agent! session)) '(#f error error))
  (check (get-error session) "the session is not connected"))
(check-raises (make-session #:host) assertion-violation?)
(check-raises (connect! (make-session #:port port)) assertion-violation?)
(check (record-type-parent (record-type-descriptor &guile-ssh-error)) (record-type-descriptor &error))

;; A session's life, twice over.
(let ([session (new-session)])
  (do ([round 0 (+ round 1)]) ((= round 2))
    (check (connect! session) 'ok)
    (check (list (connected? session) (authenticate-server session)) '(#t ok))
    (check-raises (rexec session "true") (ssh-error? "not authenticated"))
    (check-raises (session-set! session 'user "other") assertion-violation?)
    (check (userauth-agent! session) 'success)
    (check (userauth-agent! session) 'success)
    (check-values (rexec session "echo $USER") '("tester") 0)
    (disconnect! session)
    (disconnect! session)
    (check (connected? session) #f)
    (check-raises (rexec session "true") (ssh-error? "disconnected"))))

;; A denial leaves the connection for another attempt.
(let ([session (connect)])
  (check (userauth-password! session "wrong") 'denied)
  (check (contains? (get-error session) "denied the password for tester") #t)
  (check (userauth-password! session password) 'success)
  (check-values (rexec session "exit 3") '() 3))

(let ([session (connect #:user "two-step")])
  (check (userauth-public-key/auto! session) 'partial)
  (check (get-error session) "the server also wants: password")
  (check (userauth-password! session password) 'success)
  (check-values (rexec session "echo $USER") '("two-step") 0))

(check (userauth-agent! (connect #:user "unheard-of")) 'denied)

(finish)
