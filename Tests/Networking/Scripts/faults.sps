(import (rnrs) (testing) (server) (srfi :106) (sickle sockets) (sickle clr)
        (only (chezscheme) collect directory-list fork-thread)
        (ssh session) (ssh auth) (ssh channel) (ssh popen) (ssh sftp) (ssh shell))

(define (open-sockets)
  (define (socket-link? name)
    (let ([target (clr-ref (clr-new System.IO.FileInfo (string-append "/proc/self/fd/" name)) LinkTarget)])
      (and target (contains? target "socket:"))))
  (length (filter socket-link? (directory-list "/proc/self/fd"))))

(define sockets-at-start (open-sockets))

;; A listener that stays silent, then one that hangs up in mid-greeting, then none.
(let* ([listener (make-server-socket "0" *af-inet* *sock-stream* *ipproto-ip* "127.0.0.1")]
       [session (new-session #:port (string->number (socket-local-service listener)) #:timeout 0.3)])
  (define (fails-with? cause)
    (and (eq? (connect! session) 'error) (not (connected? session))
         (or (contains? (get-error session) cause) (get-error session))))
  (check (fails-with? "timed out") #t)
  (socket-close (socket-accept listener))
  (session-set! session 'timeout 30)
  (fork-thread (lambda ()
                 (call-with-socket (socket-accept listener) (lambda (peer) (socket-send peer (string->utf8 "SSH-2"))))))
  (check (fails-with? "cannot connect to 127.0.0.1") #t)
  (socket-close listener)
  (check (fails-with? "refused") #t))

;; The server hangs up after too many wrong keys.
(let ([session (connect #:user "unheard-of")])
  (check (let again ([left 20])
           (let ([result (userauth-agent! session)])
             (if (and (eq? result 'denied) (> left 0)) (again (- left 1)) result)))
         'error)
  (check (list (connected? session) (contains? (get-error session) "authentication failures")) '(#f #t)))

;; The server's process for this connection, which is the command's parent, dies in mid-command.
(let* ([session (login)]
       [sftp (make-sftp-session session)]
       [file (sftp-open sftp "cut-off" (bitwise-ior O_WRONLY O_CREAT))]
       [channel (open-remote-pipe session "sleep 1.5; echo begun; read go; kill -KILL $PPID" OPEN_BOTH)])
  (check (get-line channel) "begun")
  (put-string channel "go\n")
  (check-raises (get-line channel) (ssh-error? "connection was lost"))
  (check-raises (channel-get-exit-status channel) (ssh-error? "connection was lost"))
  (put-string file "unsent")
  (check-raises (close-port file) (ssh-error? "connection was lost"))
  (check (list (connected? session) (sftp-get-error sftp)) '(#f fx-connection-lost)))

;; The server stops answering: opening a named pipe waits for its other end.
(let* ([session (login)] [sftp (make-sftp-session session)])
  (rexec session "mkfifo stuck")
  (session-set! session 'timeout 0.3)
  (check-raises (sftp-open sftp "stuck" O_RDONLY) (ssh-error? "timed out"))
  (session-set! session 'timeout 30)
  (check-values (rexec session ": > stuck") '() 0)
  (disconnect! session))

;; An account that needs no credential, has no terminal, and prints a greeting whatever it is asked.
(let ([session (login #:user "guest")])
  (check-values (rexec session "anything") '("welcome") 0)
  (check-raises (open-remote-pipe session "anything" OPEN_PTY) (ssh-error? "refused a pseudo-terminal"))
  (check-raises (make-sftp-session session) guile-ssh-error?)
  (disconnect! session))

;; No socket outlives these, nor a session that ends unauthenticated, nor a forgotten one.
(disconnect! (connect))
(for-each (lambda (start) (start)) (list login connect))
(check (let settle ([tries 200])
         (collect)
         (clr-call GC WaitForPendingFinalizers)
         (if (or (= (open-sockets) sockets-at-start) (= tries 0))
             (open-sockets)
             (begin (pause 50) (settle (- tries 1)))))
       sockets-at-start)

(finish)
