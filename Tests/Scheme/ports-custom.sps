#!r6rs
;;; Custom ports.
(import (rnrs) (rnrs mutable-strings) (testing))

;; A port that moves one element at a time to or from STORE.
(define (trickle make-port store size ref set)
  (let ([at 0])
    (make-port "trickle"
               (lambda (buffer start count)
                 (if (= at size) 0 (begin (set buffer start (ref store at)) (set! at (+ at 1)) 1)))
               (lambda (buffer start count) (set store at (ref buffer start)) (set! at (+ at 1)) 1)
               (lambda () at)
               (lambda (position) (set! at position))
               #f)))

(define (byte-trickle store)
  (trickle make-custom-binary-input/output-port store (bytevector-length store) bytevector-u8-ref bytevector-u8-set!))

(let* ([store (u8-list->bytevector '(1 2 3 4 5))] [port (byte-trickle store)])
  (check (list (port-has-port-position? port) (port-has-set-port-position!? port)) '(#t #t))
  (check (get-bytevector-n port 2) #vu8(1 2))
  (check (lookahead-u8 port) 3)
  (check (port-position port) 2)
  (put-bytevector port #vu8(8 9))
  (check (get-u8 port) 5)
  (check store #vu8(1 2 8 9 5))
  (set-port-position! port 1)
  (check (get-bytevector-all port) #vu8(2 8 9 5)))

(let* ([store (string-copy "abc")]
       [port (trickle make-custom-textual-input/output-port store 3 string-ref string-set!)])
  (put-char port #\x)
  (check (get-string-all port) "bc")
  (check store "xbc"))

(check (get-string-all (transcoded-port (byte-trickle #vu8(240 159 152 128 13 10 33))
                                        (make-transcoder (utf-8-codec) 'lf)))
       "\x1F600;\n!")

(let* ([events '()]
       [note! (lambda (event) (set! events (cons event events)))]
       [port (make-custom-textual-output-port
              "log" (lambda (text start count) (note! (substring text start (+ start count))) count)
              #f #f (lambda () (note! 'closed)))])
  (check (list (port-has-port-position? port) (port-has-set-port-position!? port)) '(#f #f))
  (check-raises (port-position port) assertion-violation?)
  (check-raises (set-port-position! port 0) assertion-violation?)
  (put-string port "ab")
  (close-port port)
  (close-port port)
  (check events '(closed "ab")))

(let ([port (make-custom-binary-output-port "full" (lambda (buffer start count) (raise 'full)) #f #f #f)])
  (check-raises (begin (put-u8 port 1) (flush-output-port port)) (lambda (payload) (eq? payload 'full))))

(check (get-char (make-custom-textual-input-port "empty" (lambda (buffer start count) 0) #f #f #f)) (eof-object))
(check-raises (get-u8 (make-custom-binary-input-port "liar" (lambda (buffer start count) (+ count 1)) #f #f #f))
              assertion-violation?)
(check-raises (make-custom-binary-input-port "bad" (lambda (buffer start count) 0) 5 #f #f) assertion-violation?)

(finish)
