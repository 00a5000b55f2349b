(import (rnrs) (testing) (server) (ssh channel) (ssh popen) (ssh shell))

(define session (login))

(check-values (rexec session "printf 'a\\n\\nb'; echo unseen >&2; exit 2") '("a" "" "b") 2)
(check (let-values ([(lines status) (which session "env")]) (list (map file-exists? lines) status)) '((#t) 0))
(check-values (which session "env; echo x") '() 1)
(check (map (lambda (name) (command-available? session name)) '("sh" "-v" "sh || true" "$(echo sh)")) '(#t #f #f #f))
(check (map (lambda (field) (real? (string->number field))) (loadavg session)) '(#t #t #t #t #t))

;; A process of our own under a name that nothing else has. Nothing is signalled unless it alone matches.
(define name (string-append "nap" (substring password 0 12)))
(rexec session (string-append "cp /bin/sleep " name))

(define (signal-sleeper find signal)
  (let* ([channel (open-remote-input-pipe session (string-append "echo $$; exec ./" name " 30"))]
         [pid (get-line channel)])
    (let wait ([tries 100])
      (let-values ([(pids status) (pgrep session name)])
        (when (and (null? pids) (> tries 0)) (pause 20) (wait (- tries 1)))))
    (assert (equal? (call-with-values find list) `((,pid) 0)))
    (check-values (signal) '() 0)
    (channel-get-exit-status channel)))

(define whole-line (string-append "/" name " 3[0]$"))
(check (signal-sleeper (lambda () (pgrep session name)) (lambda () (pkill session name))) 143)
(check (signal-sleeper (lambda () (pgrep session whole-line #:full? #t))
                       (lambda () (pkill session whole-line #:full? #t #:signal 'SIGKILL)))
       137)
(check (signal-sleeper (lambda () (fallback-pgrep session name)) (lambda () (fallback-pkill session name))) 143)
(check (signal-sleeper (lambda () (fallback-pgrep session whole-line #:full? #t))
                       (lambda () (fallback-pkill session whole-line #:signal 9)))
       137)

(check-values (pgrep session name #:full? #t) '() 1)
(check-values (fallback-pgrep session (string-append name "'; echo 'x")) '() 1)
(check-raises (pkill (new-session) "") assertion-violation?)
(check-raises (pgrep session name #:signal 9) assertion-violation?)

(finish)
