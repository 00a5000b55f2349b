#!r6rs
;;; Guile-SSH's channels: the ports that (ssh popen) opens.
(library (ssh channel)
  (export channel? channel-get-session channel-get-exit-status channel-eof? channel-send-eof channel-set-stream!
          channel-get-stream channel-set-pty-size!)
  (import (rnrs) (sickle internal arguments) (sickle internal ssh base))

  (define-entries $command? $command-session $command-status $command-at-end? $end-input $reading-errors?
                  $read-errors! $resize-terminal)

  (define (channel? object) ($command? 'channel? object))

  (define (operate who operation channel . arguments)
    (apply operation who (check-argument who channel? channel "an SSH channel") arguments))

  (define (channel-get-session channel) (operate 'channel-get-session $command-session channel))
  (define (channel-get-exit-status channel) (operate 'channel-get-exit-status $command-status channel))
  (define (channel-eof? channel) (operate 'channel-eof? $command-at-end? channel))
  (define (channel-send-eof channel) (operate 'channel-send-eof $end-input channel))

  (define (channel-get-stream channel)
    (if (operate 'channel-get-stream $reading-errors? channel) 'stderr 'stdout))

  (define (channel-set-stream! channel stream)
    (check-argument 'channel-set-stream! (lambda (name) (memq name '(stdout stderr))) stream "stdout or stderr")
    (operate 'channel-set-stream! $read-errors! channel (eq? stream 'stderr)))

  (define (channel-set-pty-size! channel columns rows)
    (define (size? object) (and (fixnum? object) (<= 1 object 65535)))
    (define (checked size) (check-argument 'channel-set-pty-size! size? size "a size from 1 to 65535"))
    (operate 'channel-set-pty-size! $resize-terminal channel (checked columns) (checked rows))))
