#!r6rs
;;; What SRFI 106 lacks: the port that the system chose for a socket.
(library (sickle sockets)
  (export socket-local-service)
  (import (only (sickle internal core) socket-local-service)))
