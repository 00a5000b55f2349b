;;; Puts a file on several hosts. Each checks the new file before it replaces the old one.
(import (rnrs) (ssh session) (ssh auth) (ssh channel) (ssh popen) (ssh sftp) (ssh shell) (sickle ssh))

;; The text before and after the first SEPARATOR, or #f.
(define (split text separator)
  (let ([tail (memv separator (string->list text))] [size (string-length text)])
    (and tail
         (let ([at (- size (length tail))])
           (cons (substring text 0 at) (substring text (+ at 1) size))))))

;; TARGET is [USER@]HOST[:PORT].
(define (session-for target)
  (let* ([session (make-session #:timeout 10)]
         [login (split target #\@)]
         [place (if login (cdr login) target)]
         [address (split place #\:)])
    (when login (session-set! session 'user (car login)))
    (when address (session-set! session 'port (string->number (cdr address))))
    (session-set! session 'host (if address (car address) place))
    session))

(define (log-in! session)
  (unless (and (eq? (connect! session) 'ok)
               (eq? (authenticate-server session) 'ok)
               (eq? (userauth-public-key/auto! session) 'success))
    (error 'log-in! (get-error session))))

(define (succeeds? session . words)
  (eqv? 0 (call-with-port (apply open-remote-input-pipe* session words) channel-get-exit-status)))

(define (deploy session local remote check)
  (let ([sftp (make-sftp-session session)] [staged (string-append remote ".new")])
    (sftp-upload sftp local staged)
    (cond [(succeeds? session "cmp" "-s" "--" staged remote)
           (sftp-unlink sftp staged)
           "unchanged"]
          [(succeeds? session "sh" "-c" (string-append check " \"$1\"") "check" staged)
           (sftp-mv sftp staged remote)
           "updated"]
          [else
           (sftp-unlink sftp staged)
           (error 'deploy "the new file failed its check")])))

(define (report target . parts)
  (for-each display `(,target ": " ,@parts "\n")))

;; Whether it went well. One host's trouble does not stop the others.
(define (visit target local remote check)
  (guard (trouble [(message-condition? trouble) (report target (condition-message trouble)) #f])
    (let ([session (session-for target)])
      (dynamic-wind
        values
        (lambda ()
          (log-in! session)
          (let ([result (deploy session local remote check)])
            (report target result " (load " (car (loadavg session)) ")")
            #t))
        (lambda () (disconnect! session))))))

(define (main local remote check . targets)
  (fold-left (lambda (all-well? target) (and (visit target local remote check) all-well?)) #t targets))

(when (< (length (command-line)) 5)
  (display "usage: deploy.sps LOCAL-FILE REMOTE-FILE CHECK-COMMAND [USER@]HOST[:PORT] ...\n" (current-error-port))
  (exit 2))
(exit (apply main (cdr (command-line))))
