#!r6rs
;;; Vicare's channels: whole messages over a pair of ports, with limits on their size and on the time that they take.
(library (vicare net channels)
  (export <channel>
          <textual-input-only-channel> make-textual-input-only-channel textual-input-only-channel?
          <textual-output-only-channel> make-textual-output-only-channel textual-output-only-channel?
          <textual-input/output-channel> make-textual-input/output-channel textual-input/output-channel?
          <binary-input-only-channel> make-binary-input-only-channel binary-input-only-channel?
          <binary-output-only-channel> make-binary-output-only-channel binary-output-only-channel?
          <binary-input/output-channel> make-binary-input/output-channel binary-input/output-channel?
          connect-in-port connect-ou-port inactive? receiving? sending? current-message-size
          maximum-message-size maximum-message-portion-size message-terminators
          expiration-time delivery-timeout-expired?
          recv-begin! recv-message-portion! recv-end! recv-end!/rbl recv-abort! recv-full-message
          send-begin! send-message-portion! flush send-end! send-abort! send-full-message
          &channel channel-condition? condition-channel &delivery-timeout-expired delivery-timeout-expired-condition?
          &maximum-message-size-exceeded maximum-message-size-exceeded-condition?)
  (import (sickle internal channels types) (sickle internal channels settings) (sickle internal channels messages)))
