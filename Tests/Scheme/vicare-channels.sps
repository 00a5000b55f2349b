#!r6rs
(import (rnrs) (testing) (vicare net channels) (srfi :106) (sickle sockets)
        (only (vicare) current-time epoch-time-addition faraway-time make-epoch-time make-time time=?))

(define (reader text) (make-textual-input-only-channel (open-string-input-port text)))
(define (state channel) (list (inactive? channel) (receiving? channel) (sending? channel)))

;; Portions
(let ([channel (reader "red--green--")])
  (check (list (maximum-message-size channel) (maximum-message-portion-size channel)) '(1022 1022))
  (check (time=? (expiration-time channel) (faraway-time)) #t)
  (message-terminators channel '#("never" "--"))
  (maximum-message-portion-size channel 1)
  (check (recv-full-message channel) "red--")
  (maximum-message-portion-size channel 6)
  (recv-begin! channel)
  (check (recv-message-portion! channel) #f)
  (check (list (state channel) (current-message-size channel)) '((#f #t #f) 6))
  (check-raises (recv-end! channel) assertion-violation?)
  (check (recv-message-portion! channel) #t)
  (check-values (recv-end!/rbl channel) 7 '("-" "green-"))
  (recv-begin! channel)
  (check (recv-message-portion! channel) (eof-object))
  (recv-abort! channel)
  (check (state channel) '(#t #f #f)))

(let ([channel (make-binary-input-only-channel (open-bytevector-input-port (make-bytevector 9000 7)))])
  (check (list (maximum-message-size channel) (message-terminators channel)) '(4080 #(#vu8(13 10 13 10))))
  (maximum-message-size channel 8999)
  (maximum-message-portion-size channel 5000)
  (recv-begin! channel)
  (recv-message-portion! channel)
  (check (current-message-size channel) 5000)
  (check-raises (recv-message-portion! channel)
                (lambda (c) (and (maximum-message-size-exceeded-condition? c) (eq? (condition-channel c) channel)))))

;; Sending
(let*-values ([(port extract) (open-string-output-port)] [(channel) (make-textual-output-only-channel port)])
  (check (eq? (connect-ou-port channel) port) #t)
  (maximum-message-size channel 4)
  (check-raises (send-full-message channel "a" #vu8(1)) assertion-violation?)
  (check (send-full-message channel "ab" "cd") 4)
  (check-raises (send-full-message channel "ef" "ghi") maximum-message-size-exceeded-condition?)
  (check (state channel) '(#f #f #t))
  (send-abort! channel)
  (expiration-time channel (make-epoch-time 5 0))
  (send-begin! channel)
  (check-raises (send-message-portion! channel "j") delivery-timeout-expired-condition?)
  (check (send-end! channel) 0)
  (check (delivery-timeout-expired? channel) #f)
  (check (extract) "abcd")
  (check-raises (recv-begin! channel) assertion-violation?)
  (check-raises (connect-in-port channel) assertion-violation?))

;; Types
(let-values ([(text-out text) (open-string-output-port)] [(bytes-out bytes) (open-bytevector-output-port)])
  (define text-in (open-string-input-port ""))
  (define bytes-in (open-bytevector-input-port #vu8()))
  (define channels
    (list (make-textual-input-only-channel text-in) (make-textual-output-only-channel text-out)
          (make-textual-input/output-channel text-in text-out) (make-binary-input-only-channel bytes-in)
          (make-binary-output-only-channel bytes-out) (make-binary-input/output-channel bytes-in bytes-out)))
  (for-each (lambda (is? type channel)
              (check (filter is? channels) (list channel))
              (check (record-rtd channel) type)
              (check (record-type-parent type) (record-type-descriptor <channel>)))
            (list textual-input-only-channel? textual-output-only-channel? textual-input/output-channel?
                  binary-input-only-channel? binary-output-only-channel? binary-input/output-channel?)
            (let-syntax ([types (syntax-rules () [(_ type ...) (list (record-type-descriptor type) ...)])])
              (types <textual-input-only-channel> <textual-output-only-channel> <textual-input/output-channel>
                     <binary-input-only-channel> <binary-output-only-channel> <binary-input/output-channel>))
            channels)
  (check (map record-type-parent (list (record-type-descriptor &delivery-timeout-expired)
                                       (record-type-descriptor &maximum-message-size-exceeded)
                                       (record-type-descriptor &channel)))
         (list (record-type-descriptor &error) (record-type-descriptor &error) (record-type-descriptor &condition)))
  (check-raises (make-binary-input-only-channel text-in) assertion-violation?)
  (check-raises (make-textual-input/output-channel text-in #f) assertion-violation?)
  (check-raises (message-terminators (car channels) '#(#vu8(1))) assertion-violation?)
  (check-raises (maximum-message-size (car channels) 0) assertion-violation?)
  (check-raises (expiration-time (car channels) (make-time 1 0)) assertion-violation?))

;; Over a socket: a whole message, a silent peer, and one that hangs up half way.
(let* ([server (make-server-socket "0" *af-inet* *sock-stream* *ipproto-ip* "127.0.0.1")]
       [client (make-client-socket "127.0.0.1" (socket-local-service server))]
       [peer (socket-accept server)]
       [over (lambda (s) (make-binary-input/output-channel (socket-input-port s) (socket-output-port s)))]
       [near (over client)]
       [far (over peer)])
  (send-full-message near #vu8(1 13 10) #vu8(13 10))
  (check (recv-full-message far) #vu8(1 13 10 13 10))
  (expiration-time far (epoch-time-addition (current-time) (make-time 0 20000000)))
  (check-raises (recv-full-message far)
                (lambda (c) (and (delivery-timeout-expired-condition? c) (channel-condition? c))))
  (recv-abort! far)
  (send-begin! near)
  (send-message-portion! near #vu8(2 13 10))
  (flush near)
  (socket-close client)
  (check (recv-full-message far) (eof-object))
  (check (inactive? far) #t)
  (for-each socket-close (list peer server)))

(finish)
