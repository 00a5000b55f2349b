#!r6rs
;;; Guile-SSH's SFTP: remote files by name, and as textual ports.
(library (ssh sftp)
  (export make-sftp-session %make-sftp-session %sftp-init sftp-session? sftp-get-session sftp-get-error
          sftp-mkdir sftp-rmdir sftp-mv sftp-symlink sftp-readlink sftp-chmod sftp-unlink sftp-open sftp-file?
          call-with-remote-input-file call-with-remote-output-file
          with-input-from-remote-file with-output-to-remote-file
          O_RDONLY O_WRONLY O_RDWR O_CREAT O_EXCL O_TRUNC O_APPEND)
  (import (rnrs) (only (sickle internal control) parameterize) (sickle internal arguments)
          (sickle internal ssh base) (sickle internal ssh files) (sickle internal ssh sessions))

  (define-entries $new-sftp $start-sftp $sftp-status $make-directory $remove-directory $remove $move $set-mode
                  $make-link $read-link $file?)

  (define (unstarted who session)
    (new-sftp-session session ($new-sftp who (state-of who session))))

  (define (operate who operation sftp . paths)
    (apply operation who (sftp-state who sftp) (map (lambda (path) (check-text who path)) paths)))

  (define (operate-with-mode who operation sftp path mode)
    (operation who (sftp-state who sftp) (check-text who path) (check-mode who mode)))

  (define (%make-sftp-session session) (unstarted '%make-sftp-session session))
  (define (%sftp-init sftp) (operate '%sftp-init $start-sftp sftp))

  (define (make-sftp-session session)
    (let ([sftp (unstarted 'make-sftp-session session)])
      (operate 'make-sftp-session $start-sftp sftp)
      sftp))

  (define (sftp-get-session sftp)
    (sftp-state 'sftp-get-session sftp)
    (sftp-session-parent sftp))

  (define (sftp-get-error sftp) (operate 'sftp-get-error $sftp-status sftp))
  (define (sftp-rmdir sftp path) (operate 'sftp-rmdir $remove-directory sftp path))
  (define (sftp-unlink sftp path) (operate 'sftp-unlink $remove sftp path))
  (define (sftp-mv sftp from to) (operate 'sftp-mv $move sftp from to))
  (define (sftp-symlink sftp target path) (operate 'sftp-symlink $make-link sftp target path))
  (define (sftp-readlink sftp path) (operate 'sftp-readlink $read-link sftp path))
  (define (sftp-chmod sftp path mode) (operate-with-mode 'sftp-chmod $set-mode sftp path mode))

  (define-with-defaults (sftp-mkdir sftp path) ([mode #o777])
    (operate-with-mode 'sftp-mkdir $make-directory sftp path mode))

  (define-with-defaults (sftp-open sftp path flags) ([mode #o666])
    (open-remote-file 'sftp-open sftp path flags mode #t))

  (define (sftp-file? object) ($file? 'sftp-file? object))

  (define (call-with-file who sftp path flags procedure)
    (check-argument who procedure? procedure "a procedure")
    (call-with-port (open-remote-file who sftp path flags #o666 #t) procedure))

  (define (with-file who sftp path flags current-port thunk)
    (check-argument who procedure? thunk "a procedure")
    (call-with-file who sftp path flags (lambda (port) (parameterize ([current-port port]) (thunk)))))

  (define (call-with-remote-input-file sftp path procedure)
    (call-with-file 'call-with-remote-input-file sftp path O_RDONLY procedure))

  (define (call-with-remote-output-file sftp path procedure)
    (call-with-file 'call-with-remote-output-file sftp path replacing procedure))

  (define (with-input-from-remote-file sftp path thunk)
    (with-file 'with-input-from-remote-file sftp path O_RDONLY current-input-port thunk))

  (define (with-output-to-remote-file sftp path thunk)
    (with-file 'with-output-to-remote-file sftp path replacing current-output-port thunk)))
