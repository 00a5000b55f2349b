#!r6rs
;;; SFTP sessions, and opening remote files.
(library (sickle internal ssh files)
  (export new-sftp-session sftp-session? sftp-session-parent sftp-state check-mode open-remote-file
          O_RDONLY O_WRONLY O_RDWR O_CREAT O_EXCL O_TRUNC O_APPEND replacing)
  (import (rnrs) (sickle internal arguments) (sickle internal ssh base))

  (define-entries $open-file)

  (define-record-type (sftp-session new-sftp-session sftp-session?)
    (nongenerative sickle:sftp-session)
    (opaque #t)
    (fields parent state))

  (define (sftp-state who sftp)
    (sftp-session-state (check-argument who sftp-session? sftp "an SFTP session")))

  (define (check-mode who mode)
    (check-argument who (lambda (mode) (and (fixnum? mode) (<= 0 mode #o7777))) mode "a file mode"))

  (define O_RDONLY 0)
  (define O_WRONLY 1)
  (define O_RDWR 2)
  (define O_CREAT 64)
  (define O_EXCL 128)
  (define O_TRUNC 512)
  (define O_APPEND 1024)

  (define replacing (fxior O_WRONLY O_CREAT O_TRUNC))

  (define (flags? object)
    (and (fixnum? object) (<= O_RDONLY (fxand object (fxnot (fxior O_CREAT O_EXCL O_TRUNC O_APPEND))) O_RDWR)))

  ;; The protocol's bits are read 1, write 2, append 4, create 8, truncate 16 and exclusive 32.
  (define (protocol-flags flags)
    (define (bit flag value) (if (fxzero? (fxand flags flag)) 0 value))
    (fxior (+ (fxand flags 3) 1) (bit O_APPEND 4) (bit O_CREAT 8) (bit O_TRUNC 16) (bit O_EXCL 32)))

  (define (open-remote-file who sftp path flags mode textual?)
    ($open-file who (sftp-state who sftp) (check-text who path)
                (protocol-flags (check-argument who flags? flags "a combination of O_ flags"))
                (check-mode who mode) textual?)))
