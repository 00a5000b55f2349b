#!r6rs
;;; Subprocesses, and the descriptors of their pipes. Most checks need a POSIX shell.
(import (chezscheme) (testing))

(check (system "exit 7") 7)
(check-raises (system 'ls) assertion-violation?)
(check-raises (system "exit\x0;") assertion-violation?)
(check-raises (open-process-ports "exit" 'often) assertion-violation?)
(check-raises (open-fd-input-port -1) assertion-violation?)
(let ([ports (process "echo word")])
  (check (read (car ports)) 'word)
  (check (positive? (caddr ports)) #t)
  (close-port (car ports))
  (close-port (cadr ports)))

(define (with-process command transcoder procedure)
  (let-values ([(to from errors id) (open-process-ports command 'block transcoder)])
    (procedure to from errors)
    (for-each close-port (list to from errors))))

(define (test-unix)
  (check (system "kill -TERM $$") -15)
  (check (system "kill -PIPE $$") -13)
  (check (system "exit 143") 143)
  (with-process "tr a-z A-Z; echo done >&2" (native-transcoder)
    (lambda (to from errors)
      (put-string to "quiet λ")
      (close-port to)
      (check (get-string-all from) "QUIET λ")
      (check (get-line errors) "done")
      (check (list (file-port? from) (port-has-port-position? from)) '(#t #f))))

  ;; Nothing is ready until the command is given something to echo.
  (with-process "cat" #f
    (lambda (to from errors)
      (set-port-nonblocking! from #t)
      (check (list (input-port-ready? from) (get-bytevector-some from)) '(#f #vu8()))
      (check (put-bytevector-some to #vu8(#xCE)) 1)
      (check (lookahead-u8 from) #xCE)
      (let ([text (transcoded-port from (native-transcoder))])
        (check (list (char-ready? text) (get-string-some text)) '(#f ""))
        (put-bytevector-some to #vu8(#xBB))
        (check (get-char text) #\λ)
        (set-port-nonblocking! to #t)
        (check (< 0 (put-bytevector-some to (make-bytevector 4000000 0)) 4000000) #t)
        (close-port text))))

  (with-process "exit" #f
    (lambda (to from errors)
      (get-bytevector-all from)
      (check-raises (put-bytevector-some to (make-bytevector 1000000 0)) i/o-write-error?)))

  ;; A second port on a descriptor is only marked closed, so that the first can close it.
  (check-raises (open-fd-output-port 1000000) assertion-violation?)
  (let-values ([(to from errors id) (open-process-ports "cat")])
    (let ([out (open-fd-output-port (port-file-descriptor to) 'line (native-transcoder))]
          [in (open-fd-input-port (port-file-descriptor from))])
      (put-string out "a\n")
      (check (get-bytevector-n in 2) #vu8(97 10))
      (for-each mark-port-closed! (list in out))
      (for-each close-port (list to from errors))))
  (call-with-port (open-file-input/output-port "chez-processes.tmp" (file-options no-fail))
    (lambda (file)
      (let ([port (open-fd-input/output-port (port-file-descriptor file) 'none)])
        (put-bytevector port #vu8(1 2 3 4))
        (set-port-length! port 3)
        (file-position port 1)
        (check (list (port-length port) (port-nonblocking? port)) '(3 #f))
        (check (get-bytevector-all port) #vu8(2 3))
        (mark-port-closed! port))))
  (delete-file "chez-processes.tmp"))

(when (char=? (directory-separator) #\/) (test-unix))

(finish)
