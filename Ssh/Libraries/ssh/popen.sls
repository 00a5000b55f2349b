#!r6rs
;;; Guile-SSH's remote pipes. A command is a line for the remote shell; the * procedures take words, and quote them.
(library (ssh popen)
  (export OPEN_READ OPEN_WRITE OPEN_BOTH OPEN_PTY open-remote-pipe open-remote-pipe*
          open-remote-input-pipe open-remote-input-pipe* open-remote-output-pipe open-remote-output-pipe*)
  (import (rnrs) (sickle internal ssh commands))

  (define OPEN_READ "r")
  (define OPEN_WRITE "w")
  (define OPEN_BOTH "r+")
  (define OPEN_PTY "t")

  (define (start-words who session mode words)
    (start-command who session (quote-words who words) mode))

  (define (open-remote-pipe session command mode)
    (start-command 'open-remote-pipe session command mode))

  (define (open-remote-input-pipe session command)
    (start-command 'open-remote-input-pipe session command OPEN_READ))

  (define (open-remote-output-pipe session command)
    (start-command 'open-remote-output-pipe session command OPEN_WRITE))

  (define (open-remote-pipe* session mode program . arguments)
    (start-words 'open-remote-pipe* session mode (cons program arguments)))

  (define (open-remote-input-pipe* session program . arguments)
    (start-words 'open-remote-input-pipe* session OPEN_READ (cons program arguments)))

  (define (open-remote-output-pipe* session program . arguments)
    (start-words 'open-remote-output-pipe* session OPEN_WRITE (cons program arguments))))
