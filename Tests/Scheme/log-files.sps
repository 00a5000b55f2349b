#!r6rs
(import (except (vicare) log) (only (chezscheme) get-process-id) (only (mit strings) string-search-forward string-tail)
        (testing) (violations) (vicare posix log-files))

(define (lines port)
  (let ([line (get-line port)])
    (if (eof-object? line) '() (cons line (lines port)))))

(define (logged thunk)
  (lines (open-string-input-port
           (call-with-string-output-port
             (lambda (port) (parameterize ([log-port port] [logging-enabled? 'yes]) (thunk)))))))

(define (message line) (string-tail line (+ (string-search-forward ": " line) 2)))
(define (shape text) (list->string (map (lambda (char) (if (char-numeric? char) #\9 char)) (string->list text))))

(check (list (logging-enabled?) (log-prefix) (log-pathname)) '(#f "" "-"))
(check (map (lambda (line) (shape (substring line 0 23)))
            (logged (lambda () (parameterize ([log-prefix "web "]) (log "up")))))
       '("web 9999-99-99T99:99:99"))
(check (map message (logged (lambda () (log "~a of ~s" 1 "two") (logging-enabled? #f) (log "unseen"))))
       '("1 of \"two\""))
(check (map message (logged (lambda () (log-condition-message "[~a]" (make-message-condition "100~")))))
       '("[100~]"))
(define (risky) (with-logging-handler (condition-message "oops, ~a") (raise-continuable 4)))
(check (map message (logged (lambda () (log "got ~a" (with-exception-handler (lambda (n) (* n 2)) risky)))))
       '("oops, non-described exception" "got 8"))

(define path (format "log-files-test-~a.log" (get-process-id)))
(unwind-protect
  (parameterize ([log-pathname path] [log-port (log-port)] [logging-enabled? #f])
    (open-logging)
    (check (file-exists? path) #f)
    (logging-enabled? #t)
    (open-logging)
    (log "first")
    (check (map message (call-with-input-file path lines)) '("first"))
    (close-logging)
    (with-compensations (setup-compensated-log-file-creation) (log "second"))
    (check-raises (log "too late") serious-condition?)
    (check (map message (call-with-input-file path lines)) '("first" "second")))
  (delete-file path))

(check (map message (logged (lambda () (parameterize ([log-pathname #f]) (open-logging) (log "kept"))))) '("kept"))
(check (parameterize ([log-port (current-output-port)] [logging-enabled? #t])
         (open-logging)
         (close-logging)
         (eq? (log-port) (current-error-port)))
       #t)
(check-raises (logged (lambda () (log "~a"))) (lambda (problem) (eq? (condition-who problem) 'log)))
(check-rejects (log 'template) 'template)
(check-rejects (log-port 2) 2)
(check-rejects (log-pathname 'file) 'file)
(finish)
