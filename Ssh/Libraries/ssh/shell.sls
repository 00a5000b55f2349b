#!r6rs
;;; Guile-SSH's shell procedures. Most return the lines that a command prints, and its status.
(library (ssh shell)
  (export rexec which command-available? pgrep pkill fallback-pgrep fallback-pkill loadavg)
  (import (rnrs) (ssh channel) (sickle internal arguments) (sickle internal ssh base) (sickle internal ssh commands))

  (define (run who session command)
    (call-with-port (start-command who session command "r")
      (lambda (channel)
        (let next ([lines '()])
          (let ([line (get-line channel)])
            (if (eof-object? line)
                (values (reverse lines) (channel-get-exit-status channel))
                (next (cons line lines))))))))

  ;; The program replaces the shell, whose own command line would otherwise match a pattern.
  (define (run-program who session . words)
    (run who session (string-append "exec " (quote-words who words))))

  (define (rexec session command)
    (run 'rexec session command))

  (define (which session name)
    (run-program 'which session "which" "--" name))

  (define (command-available? session name)
    (let ([command (quote-words 'command-available? (list "command" "-v" "--" name))])
      (let-values ([(lines status) (run 'command-available? session command)])
        (eqv? status 0))))

  (define (option options name default)
    (cond [(assq name options) => cdr] [else default]))

  (define (pattern-words options pattern)
    (if (option options 'full? #f) (list "-f" "--" pattern) (list "--" pattern)))

  ;; SIGTERM, "TERM" and 15 are all taken.
  (define (signal-word who options)
    (let* ([signal (option options 'signal 'SIGTERM)]
           [name (cond [(symbol? signal) (symbol->string signal)]
                       [(index? signal) (number->string signal)]
                       [else (check-argument who text? signal "a signal")])]
           [size (string-length name)])
      (if (and (> size 3) (string=? (substring name 0 3) "SIG")) (substring name 3 size) name)))

  (define (victims who pattern)
    (when (equal? pattern "") (assertion-violation who "an empty pattern would match every process" pattern))
    pattern)

  (define (pgrep session pattern . arguments)
    (apply run-program 'pgrep session "pgrep" (pattern-words (parse-options 'pgrep arguments '(full?)) pattern)))

  (define (pkill session pattern . arguments)
    (let ([options (parse-options 'pkill arguments '(full? signal))])
      (apply run-program 'pkill session "pkill" "--signal" (signal-word 'pkill options)
             (pattern-words options (victims 'pkill pattern)))))

  ;; Runs ACTION for each process whose command line matches $1. It starts no subshell, which would match too.
  (define (scan-script action)
    (string-append
      "status=1; for folder in /proc/[0-9]*; do pid=${folder#/proc/}; line=; "
      "while IFS= read -r -d '' word; do line=${line:+$line }$word; done 2> /dev/null < $folder/cmdline; "
      "if [[ $pid != $$ && -n $line && $line =~ $1 ]]; then " action " && status=0; fi; done; exit $status"))

  (define (fallback-pgrep session pattern . arguments)
    (parse-options 'fallback-pgrep arguments '(full?))
    (run-program 'fallback-pgrep session "bash" "-c" (scan-script "echo $pid") "pgrep" pattern))

  (define (fallback-pkill session pattern . arguments)
    (let ([options (parse-options 'fallback-pkill arguments '(full? signal))])
      (run-program 'fallback-pkill session "bash" "-c" (scan-script "kill -s \"$2\" $pid") "pkill"
                   (victims 'fallback-pkill pattern) (signal-word 'fallback-pkill options))))

  (define (loadavg session)
    (let-values ([(fields status) (run 'loadavg session "tr ' ' '\\n' < /proc/loadavg")])
      (unless (eqv? status 0)
        (raise (condition (make-guile-ssh-error) (make-who-condition 'loadavg)
                          (make-message-condition "the host has no /proc/loadavg"))))
      fields)))
