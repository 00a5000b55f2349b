#!r6rs
;;; The handler of a port.
(library (sickle internal chez ports handlers)
  (export port-handler)
  (import (sickle internal core) (sickle internal derived))

  ;; Stands for the handler of every port that is not generic.
  (define (built-in-handler message . arguments)
    (apply (case message
             [(block-read) block-read]
             [(block-write) block-write]
             [(char-ready?) char-ready?]
             [(clear-input-port) clear-input-port]
             [(clear-output-port) clear-output-port]
             [(close-port) close-port]
             [(file-length) file-length]
             [(file-position) file-position]
             [(flush-output-port) flush-output-port]
             [(peek-char) peek-char]
             [(port-name) port-name]
             [(read-char) read-char]
             [(truncate-file) truncate-file]
             [(unread-char) unread-char]
             [(write-char) write-char]
             [else (assertion-violation 'port-handler "not a message that ports handle" message)])
           arguments))

  (define (port-handler port)
    (unless (port? port) (assertion-violation 'port-handler "not a port" port))
    (or ($generic-port-handler port) built-in-handler)))
