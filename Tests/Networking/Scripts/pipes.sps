(import (rnrs) (testing) (server) (ssh session) (ssh channel) (ssh popen))

(define session (login))
(define (outcome channel) (let ([text (get-string-all channel)]) (list text (channel-get-exit-status channel))))

(check (list OPEN_READ OPEN_WRITE OPEN_BOTH OPEN_PTY) '("r" "w" "r+" "t"))

(let ([channel (open-remote-input-pipe* session "uname" "-s")])
  (check (map channel? (list channel (current-output-port) 1)) '(#t #f #f))
  (check (list (textual-port? channel) (input-port? channel) (output-port? channel)) '(#t #t #f))
  (check (eq? (channel-get-session channel) session) #t)
  (check (channel-eof? channel) #f)
  (check (outcome channel) '("Linux\n" 0))
  (check (channel-eof? channel) #t)
  (check-raises (channel-set-pty-size! channel 80 50) (ssh-error? "no pseudo-terminal"))
  (close-port channel)
  (check (channel-get-exit-status channel) 0))

;; Words arrive as they are.
(for-each (lambda (word)
            (check (outcome (open-remote-pipe* session OPEN_READ "printf" "<%s>" word))
                   (list (string-append "<" word ">") 0)))
          '("" "two words" "it's" "'" "\"$HOME\" `id` $(id)" "a;b|c&d>e" "* ~ \\ ! #" "one\ntwo\r" "-n" "λ😀"))
(check-raises (open-remote-input-pipe* session "echo" "a\x0;b") assertion-violation?)
(check-raises (open-remote-pipe session "true" "x") assertion-violation?)

;; Statuses
(check (outcome (open-remote-input-pipe session "cat; echo done; exit 7")) '("done\n" 7))
(check (channel-get-exit-status (open-remote-input-pipe session "kill -KILL $$")) 137)
(check (channel-get-exit-status (open-remote-input-pipe* session "no such program")) 127)

;; Writing. Closing waits for the command.
(call-with-port (open-remote-output-pipe session "sleep 0.2; cat > piped") (lambda (port) (put-string port "é\n")))
(call-with-port (open-remote-output-pipe* session "tee" "-a" "piped") (lambda (port) (put-string port "more")))
(check (read-file (server-file "home/piped")) "é\nmore")

(let ([channel (open-remote-pipe session "read name; echo hello $name; sort" OPEN_BOTH)])
  (put-string channel "you\n")
  (check (get-line channel) "hello you")
  (put-string channel "b\na")
  (channel-send-eof channel)
  (check (outcome channel) '("a\nb\n" 0))
  (check-raises (put-string channel "late\n") (ssh-error? "no more input")))

;; Switching streams loses nothing that was read ahead.
(let ([channel (open-remote-input-pipe session "printf 'one\\nλ two\\n'; echo oops >&2")])
  (check (list (channel-get-stream channel) (get-line channel)) '(stdout "one"))
  (channel-set-stream! channel 'stderr)
  (check (list (channel-get-stream channel) (get-string-all channel)) '(stderr "oops\n"))
  (channel-set-stream! channel 'stdout)
  (check (get-string-all channel) "λ two\n"))

;; Unread output, beyond what the server may send ahead, holds nothing up.
(check (outcome (open-remote-input-pipe session "head -c 5000000 /dev/zero >&2; echo end")) '("end\n" 0))
(let ([channel (open-remote-pipe* session OPEN_BOTH "cat")])
  (put-string channel (make-string 6000000 #\x))
  (check (channel-get-exit-status channel) 0)
  (check (string-length (get-string-all channel)) 6000000))

;; Terminals
(define terminal-read (string-append OPEN_PTY OPEN_READ))
(check (outcome (open-remote-pipe session "test -t 1 && echo yes; echo merged >&2; exit 4" terminal-read))
       '("yes\nmerged\n" 4))
(let ([channel (open-remote-pipe session "stty size; read go; stty size" (string-append OPEN_PTY OPEN_BOTH))])
  (check (get-line channel) "24 80")
  (channel-set-pty-size! channel 132 50)
  (put-string channel "go\n")
  (check (outcome channel) '("50 132\n" 0)))
(let ([channel (open-remote-pipe* session terminal-read "top" "-u" "root")])
  (channel-set-pty-size! channel 80 50)
  (check (contains? (get-line channel) "load average") #t)
  (close-input-port channel))

;; Channels are given back whether they are closed early or just finish, and too many at once is an error.
(do ([i 0 (+ i 1)]) ((= i 12))
  (call-with-port (open-remote-input-pipe session "exec yes") get-line)
  (get-string-all (open-remote-input-pipe session "echo")))
(check-raises (do ([i 0 (+ i 1)]) ((= i 12)) (open-remote-pipe session "cat" OPEN_BOTH)) (ssh-error? "refused"))

(disconnect! session)
(finish)
